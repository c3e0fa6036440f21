package org.betasheet.distribution;

import static org.betasheet.distribution.Quantity.BIAS;
import static org.betasheet.distribution.Quantity.COV;
import static org.betasheet.distribution.Quantity.FRACTILE;
import static org.betasheet.distribution.Quantity.LOWER;
import static org.betasheet.distribution.Quantity.MEAN;
import static org.betasheet.distribution.Quantity.NATIVE;
import static org.betasheet.distribution.Quantity.REPEATS;
import static org.betasheet.distribution.Quantity.SD;
import static org.betasheet.distribution.Quantity.SHIFT;
import static org.betasheet.distribution.Quantity.UPPER;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.StringJoiner;
import org.betasheet.base.BadInputException;
import org.betasheet.base.Wording;

/**
 * Refuses numbers that are out of range, that the family would ignore, or that contradict others.
 */
final class StatementRules {

  private StatementRules() {}

  /** Checks what can be checked before the distribution is built. Blanks are NaN and pass. */
  static void checkRanges(Statement row) {
    refuseIf(row.get(SD) < 0, row, SD, "Enter a standard deviation of 0 or more.");
    refuseIf(row.get(COV) < 0, row, COV, "Enter a coefficient of variation of 0 or more.");
    refuseIf(
        row.get(BIAS) <= 0, row, BIAS, "Enter the mean over the nominal value, a positive number.");
    refuseIf(
        row.get(FRACTILE) <= 0 || row.get(FRACTILE) >= 1,
        row,
        FRACTILE,
        "Enter a probability between 0 and 1, such as 0.05 or 5%.");
    refuseIf(row.get(REPEATS) < 1, row, REPEATS, "Enter 1 or more, or leave it blank.");
    Family family = row.family();
    if (row.get(LOWER) > row.get(UPPER)) {
      throw new BadInputException(
          row.quote(LOWER) + " and " + row.quote(UPPER) + ". Enter a Lower that is below Upper.");
    }
    if (!family.isShiftable() && row.get(SHIFT, 0) != 0) {
      throw new BadInputException(
          family.label()
              + " takes no Shift. Leave it blank and include it in the Mean or the bounds.");
    }
    for (int i = family.nativeParameters().size(); i < NATIVE.size(); i++) {
      if (row.has(NATIVE.get(i))) {
        throw new BadInputException(
            family.label()
                + " does not use "
                + NATIVE.get(i).label()
                + ": "
                + nativeMeanings(family)
                + ". Leave it blank"
                + (family.isShiftable()
                    ? "; a lower end goes under Shift."
                    : family.isBounded() ? "; bounds go under Lower and Upper." : "."));
      }
    }
  }

  /** Checks that whatever was stated beyond need agrees with the distribution, to rounding. */
  static void checkAgreement(Statement row, Marginal parent, boolean meanIsDerived) {
    double mean = parent.mean();
    double sd = parent.sd();
    // Parameters are typed rounded too, which moves the moments that follow from them.
    double slack = Double.isFinite(sd) ? sd : 0;
    if (row.has(MEAN) && !agrees(row.get(MEAN), 3, mean, 0.05 * slack)) {
      throw disagreement(row, MEAN, mean);
    }
    boolean sdIsUsed = row.get(SD) == sd;
    if (row.has(SD) && !agrees(row.get(SD), 2, sd, 0.005 * slack)) {
      throw disagreement(row, SD, sd);
    }
    double cov = sd / Math.abs(mean);
    if (row.has(COV)
        && !(sd == 0 && row.get(COV) == 0)
        && !(Math.abs(row.get(COV) / cov - 1) < 1e-4)) {
      double allowed =
          Math.min(0.005, halfUnit(row.get(COV), 1))
              + (sdIsUsed ? halfUnit(sd, 2) / Math.abs(mean) : 0.005 * cov)
              + (meanIsDerived ? 0 : cov * halfUnit(mean, 3) / Math.abs(mean));
      if (!Double.isFinite(cov) || Math.abs(row.get(COV) - cov) > allowed) {
        throw disagreement(row, COV, cov);
      }
    }
  }

  /** Checks a stated nominal value against one that follows from Bias or Fractile. */
  static void checkNominal(Statement row, Quantity source, double nominal, double implied) {
    if (!agrees(nominal, 3, implied, 0.005 * Math.abs(implied))) {
      throw new BadInputException(
          "The nominal value is "
              + Wording.number(nominal, 6)
              + ", but "
              + row.quote(source)
              + ", which makes it "
              + Wording.number(implied, 6)
              + ". Make them agree, or leave "
              + source.label()
              + " blank.");
    }
  }

  /** "P1 is the shape, P2 is the scale". */
  static String nativeMeanings(Family family) {
    StringJoiner meanings = new StringJoiner(", ");
    for (int i = 0; i < family.nativeParameters().size(); i++) {
      meanings.add(NATIVE.get(i).label() + " is " + family.nativeParameters().get(i));
    }
    return meanings.toString();
  }

  static void refuseIf(boolean wrong, Statement row, Quantity quantity, String cure) {
    if (wrong) {
      throw new BadInputException(row.quote(quantity) + ". " + cure);
    }
  }

  private static BadInputException disagreement(Statement row, Quantity quantity, double implied) {
    Family family = row.family();
    String cause =
        family == Family.CONSTANT && quantity != MEAN
            ? ", but a Constant has no spread. Choose another distribution, or leave "
            : ", but the other columns of this "
                + family.label()
                + " give "
                + Wording.number(implied, 6)
                + (quantity == COV && row.has(SD) ? " (" + row.quote(SD) + ")" : "")
                + ". Make them agree"
                + (family.isFixedByMean() && quantity != MEAN ? ", enter a Shift" : "")
                + ", or leave ";
    return new BadInputException(row.quote(quantity) + cause + quantity.label() + " blank.");
  }

  private static boolean agrees(double stated, int leastDigits, double implied, double slack) {
    double gap = Math.abs(stated - implied);
    return Double.isFinite(gap)
        && (gap <= slack + 1e-12 * Math.abs(stated)
            || gap <= slack + halfUnit(stated, leastDigits));
  }

  /**
   * Half a unit in the last digit typed. A 3 is taken as 3.0, since a cell drops trailing zeros.
   */
  private static double halfUnit(double value, int leastDigits) {
    if (value == 0 || !Double.isFinite(value)) {
      return 0;
    }
    BigDecimal typed = new BigDecimal(value, new MathContext(14)).stripTrailingZeros();
    return 0.5 * Math.pow(10, -typed.scale() - Math.max(0, leastDigits - typed.precision()));
  }
}
