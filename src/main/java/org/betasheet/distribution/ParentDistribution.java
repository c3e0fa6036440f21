package org.betasheet.distribution;

import static org.betasheet.distribution.Quantity.COV;
import static org.betasheet.distribution.Quantity.LOWER;
import static org.betasheet.distribution.Quantity.MEAN;
import static org.betasheet.distribution.Quantity.NOMINAL;
import static org.betasheet.distribution.Quantity.P1;
import static org.betasheet.distribution.Quantity.P2;
import static org.betasheet.distribution.Quantity.P3;
import static org.betasheet.distribution.Quantity.SD;
import static org.betasheet.distribution.Quantity.SHIFT;
import static org.betasheet.distribution.Quantity.UPPER;

import org.betasheet.base.BadInputException;
import org.betasheet.base.Wording;

/** Builds the distribution that a row describes before any truncation or repeats: its parent. */
final class ParentDistribution {
  private static final double RAYLEIGH_COV = Math.sqrt(4 / Math.PI - 1);

  private final Statement row;
  private final Family family;
  private final double shift;

  private ParentDistribution(Statement row) {
    this.row = row;
    this.family = row.family();
    this.shift = row.get(SHIFT, 0);
  }

  /** The row states its Mean, unless it {@link #needsNoMean}. */
  static Marginal of(Statement row) {
    return new ParentDistribution(row).build();
  }

  /** Whether native parameters or bounds place the distribution. */
  static boolean needsNoMean(Statement row) {
    return switch (row.family()) {
      case STUDENT_T ->
          row.has(P2) || row.has(P3) || !(row.has(MEAN) || row.has(NOMINAL) || row.hasSpread());
      case UNIFORM -> row.has(P1) || row.has(P2) || row.has(LOWER) || row.has(UPPER);
      default -> row.has(P1) || row.has(P2);
    };
  }

  private Marginal build() {
    boolean byParameters = needsNoMean(row);
    boolean noSpread = row.has(SD) ? row.get(SD) == 0 : row.get(COV) == 0;
    if (noSpread && row.has(MEAN) && (family.isBounded() || !byParameters)) {
      return new Constant(row.get(MEAN));
    }
    if (family.hasMode()) {
      return withMode();
    }
    return byParameters ? fromParameters() : fromMoments();
  }

  private Marginal fromParameters() {
    return switch (family) {
      case CONSTANT -> new Constant(parameter(P1));
      case NORMAL ->
          row.get(P2) == 0 ? new Constant(parameter(P1)) : new Normal(parameter(P1), positive(P2));
      case LOGNORMAL -> {
        double logMean = inRange(parameter(P1), -300, 300, "P1, the mean of the logarithm,");
        yield row.get(P2) == 0
            ? new Constant(shift + Math.exp(logMean))
            : Lognormal.of(
                logMean, inRange(positive(P2), 0, 15, "P2, the SD of the logarithm,"), shift);
      }
      case GUMBEL, GUMBEL_MIN -> Gumbel.of(family == Family.GUMBEL, parameter(P1), positive(P2));
      case WEIBULL, FRECHET ->
          Exponentiated.powerOfExponential(
              (family == Family.WEIBULL ? 1 : -1)
                  / inRange(positive(P1), 0.02, 1e12, "P1, the shape,"),
              positive(P2),
              shift);
      case EXPONENTIAL -> Exponentiated.powerOfExponential(1, 1 / positive(P1), shift);
      case RAYLEIGH -> Exponentiated.powerOfExponential(0.5, Math.sqrt(2) * positive(P1), shift);
      case GAMMA ->
          gamma(
              positive(P1),
              new Moments(
                  shift + positive(P1) * positive(P2), Math.sqrt(positive(P1)) * positive(P2)));
      case UNIFORM -> uniform();
      case BETA ->
          Beta.of(
              betaShape(positive(P1)), betaShape(positive(P2)), betaBound(LOWER), betaBound(UPPER));
      case GEV -> GeneralisedExtremeValue.of(parameter(P1), positive(P2), gevShape());
      case STUDENT_T ->
          row.has(P2) || row.has(P3)
              ? StudentT.of(freedom(), parameter(P2), positive(P3))
              : StudentT.of(freedom(), 0, 1);
      case TRIANGULAR, PERT -> withMode();
    };
  }

  private Marginal fromMoments() {
    double mean = mean();
    if (family == Family.CONSTANT) {
      return new Constant(mean);
    }
    double excess = mean - shift;
    if (family.isShiftable() && excess <= 0) {
      throw new BadInputException(
          row.quote(MEAN)
              + ", but "
              + family.label()
              + " variables lie above "
              + (row.has(SHIFT) ? "their Shift of " + Wording.number(shift) : "0")
              + ". Enter the Mean of the variable itself, not of its logarithm, or a Shift below it.");
    }
    double sd =
        family == Family.EXPONENTIAL
            ? excess
            : family == Family.RAYLEIGH ? RAYLEIGH_COV * excess : sd(mean);
    if (mean + sd == mean && family != Family.NORMAL && family != Family.LOGNORMAL) {
      throw new BadInputException(
          "The SD is lost in rounding beside the Mean. Enter an SD of 0 for a constant.");
    }
    Moments moments = new Moments(mean, sd);
    double cov =
        family.isShiftable()
            ? inRange(sd / excess, 1e-100, 1000, "The COV above the lower end")
            : 0;
    return switch (family) {
      case CONSTANT, NORMAL -> new Normal(mean, sd);
      case LOGNORMAL -> Lognormal.withMoments(moments, shift);
      case GUMBEL, GUMBEL_MIN -> Gumbel.withMoments(family == Family.GUMBEL, moments);
      case WEIBULL, FRECHET ->
          Exponentiated.powerOfExponential(
              ExponentialPowers.withCov(cov, family == Family.WEIBULL), moments, shift);
      case EXPONENTIAL -> Exponentiated.powerOfExponential(1, moments, shift);
      case RAYLEIGH -> Exponentiated.powerOfExponential(0.5, moments, shift);
      case GAMMA -> gamma(1 / (cov * cov), moments);
      case UNIFORM -> Uniform.withMoments(moments);
      case BETA -> beta(moments);
      case GEV -> {
        StatementRules.refuseIf(
            gevShape() >= 0.5,
            row,
            P3,
            "From a shape of 0.5 a GEV has no SD: give its location as P1 and its scale as P2.");
        yield GeneralisedExtremeValue.withMoments(moments, gevShape());
      }
      case STUDENT_T -> {
        StatementRules.refuseIf(
            freedom() <= 2,
            row,
            P1,
            "Up to 2 degrees of freedom a StudentT has no SD: give its location as P2 and its scale as P3.");
        yield StudentT.withMoments(freedom(), moments);
      }
      case TRIANGULAR, PERT -> withMode();
    };
  }

  private double mean() {
    if (!row.has(MEAN)) {
      throw new BadInputException(
          "The Mean is blank. Enter it, or "
              + (family == Family.UNIFORM
                  ? "Lower and Upper"
                  : "a Nominal with its Bias or Fractile")
              + ", or native parameters ("
              + StatementRules.nativeMeanings(family)
              + ").");
    }
    return row.get(MEAN);
  }

  private double sd(double mean) {
    if (!row.hasSpread()) {
      throw new BadInputException(
          family.label()
              + " needs an SD or a COV. Enter one, or choose Constant for a fixed value.");
    }
    if (!row.has(SD) && mean == 0) {
      throw new BadInputException(
          "A COV gives no spread when the Mean is 0. Enter the SD instead.");
    }
    return inRange(row.get(SD, row.get(COV) * Math.abs(mean)), 1e-150, 1e150, "The SD");
  }

  private Marginal gamma(double shape, Moments moments) {
    return Exponentiated.gamma(
        inRange(shape, 1e-3, 1e7, "The Gamma's shape, 1/COV^2,"), moments, shift);
  }

  private Marginal uniform() {
    boolean byParameters = row.has(P1) || row.has(P2);
    double lower = byParameters ? parameter(P1) : bound(LOWER);
    double upper = byParameters ? parameter(P2) : bound(UPPER);
    if (lower > upper || row.get(LOWER, lower) != lower || row.get(UPPER, upper) != upper) {
      throw new BadInputException(
          "A Uniform's P1 and P2 are its lower and upper bound. Enter the bounds once, the lower first.");
    }
    return lower == upper ? new Constant(lower) : Uniform.of(lower, upper);
  }

  private Marginal beta(Moments moments) {
    double lower = betaBound(LOWER);
    double upper = betaBound(UPPER);
    double below = moments.mean() - lower;
    double above = upper - moments.mean();
    if (below <= 0 || above <= 0) {
      throw new BadInputException(
          row.quote(MEAN)
              + ", but this Beta lies between "
              + Wording.number(lower)
              + " and "
              + Wording.number(upper)
              + ". Enter a Lower and an Upper on either side of the Mean.");
    }
    double sum = below / moments.sd() * (above / moments.sd()) - 1;
    if (sum <= 0) {
      throw new BadInputException(
          "The SD is "
              + Wording.number(moments.sd(), 6)
              + ", but a Beta with this Mean and these bounds has an SD below "
              + Wording.number(Math.sqrt(below * above), 6)
              + ". Reduce it, or widen Lower and Upper.");
    }
    return new Beta(
        betaShape(sum * below / (upper - lower)),
        betaShape(sum * above / (upper - lower)),
        lower,
        upper,
        moments);
  }

  private double betaBound(Quantity end) {
    if (!row.has(LOWER) && !row.has(UPPER)) {
      return end == LOWER ? 0 : 1;
    }
    StatementRules.refuseIf(bound(LOWER) == bound(UPPER), row, LOWER, "Enter an Upper above it.");
    return bound(end);
  }

  private static double betaShape(double shape) {
    return inRange(shape, 1e-3, 1e6, "A shape of this Beta");
  }

  private double gevShape() {
    return inRange(parameter(P3), -20, 20, "P3, the shape,");
  }

  private double freedom() {
    return inRange(positive(P1), 0.1, 1e6, "P1, the degrees of freedom,");
  }

  private Marginal withMode() {
    double lower = bound(LOWER);
    double upper = bound(UPPER);
    double mode = mode(row);
    if (Double.isNaN(mode)) {
      throw new BadInputException(
          family.label() + " needs its mode. Enter it as P1, or enter the Mean.");
    }
    if (mode < lower || mode > upper) {
      throw new BadInputException(
          (row.has(P1) ? "P1, the mode, is " : row.quote(MEAN) + ", which puts the mode at ")
              + Wording.number(mode)
              + ". It must lie between Lower and Upper.");
    }
    double width = upper - lower;
    if (width == 0) {
      return new Constant(mode);
    }
    return family == Family.TRIANGULAR
        ? new Triangular(lower, mode, upper)
        : Beta.of(1 + 4 * (mode - lower) / width, 1 + 4 * (upper - mode) / width, lower, upper);
  }

  /** The mode of a Triangular or PERT row: stated, or else implied by the mean. */
  static double mode(Statement row) {
    double lower = row.get(LOWER);
    double upper = row.get(UPPER);
    double weight = row.family() == Family.PERT ? 4 : 1;
    double implied = ((weight + 2) * row.get(MEAN) - lower - upper) / weight;
    double inside = Math.max(lower, Math.min(upper, implied));
    return row.get(P1, Math.abs(implied - inside) <= 1e-9 * (upper - lower) ? inside : implied);
  }

  private double bound(Quantity end) {
    if (!row.has(end)) {
      throw new BadInputException(
          family.label()
              + " needs both its bounds, but "
              + end.label()
              + " is blank. Enter Lower and Upper in columns with those heads.");
    }
    return row.get(end);
  }

  private double parameter(Quantity quantity) {
    if (!row.has(quantity)) {
      throw new BadInputException(
          family.label()
              + " needs "
              + quantity.label()
              + ", which is blank. Enter it: "
              + StatementRules.nativeMeanings(family)
              + ".");
    }
    return row.get(quantity);
  }

  private double positive(Quantity quantity) {
    if (parameter(quantity) < 1e-150) {
      throw new BadInputException(
          row.quote(quantity)
              + ". Enter a positive number: "
              + StatementRules.nativeMeanings(family)
              + ".");
    }
    return row.get(quantity);
  }

  private static double inRange(double value, double least, double greatest, String what) {
    if (!(value >= least && value <= greatest)) {
      throw new BadInputException(
          what
              + " is "
              + Wording.number(value, 6)
              + ", outside the limits of "
              + Wording.number(least)
              + " to "
              + Wording.number(greatest)
              + ". Check the row's numbers, or choose another distribution.");
    }
    return value;
  }
}
