package org.betasheet.design.fit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.betasheet.base.BadInputException;
import org.betasheet.base.NoAnswerException;
import org.betasheet.distribution.DistributionSpec;
import org.betasheet.distribution.Family;
import org.betasheet.distribution.Marginal;
import org.betasheet.distribution.Quantity;
import org.betasheet.distribution.Statement;
import org.betasheet.normal.StandardNormal;

/**
 * A distribution fitted by maximum likelihood, and how well it fits.
 *
 * @param shape what a GEV or StudentT needs beside its mean and SD
 * @param aic Akaike's criterion, 2 (parameters - log likelihood): the lower, the better
 * @param distance Kolmogorov and Smirnov's greatest gap between the fitted and the observed CDF
 */
public record Fit(
    Family family, Marginal marginal, OptionalDouble shape, double aic, double distance) {
  /** Uniform is left out: it often wins on a small sample only by denying that there are tails. */
  private static final List<Family> USUAL =
      List.of(
          Family.NORMAL,
          Family.LOGNORMAL,
          Family.GUMBEL,
          Family.GUMBEL_MIN,
          Family.WEIBULL,
          Family.FRECHET,
          Family.GAMMA,
          Family.RAYLEIGH,
          Family.EXPONENTIAL);

  /** Every usual family that can be fitted to the data, best first. */
  public static List<Fit> ofUsualFamilies(double[] data) {
    double[] sorted = sorted(data);
    List<Fit> fits = new ArrayList<>();
    RuntimeException firstRefusal = null;
    for (Family family : USUAL) {
      try {
        fits.add(ofSorted(family, sorted));
      } catch (BadInputException | NoAnswerException unsuitable) {
        firstRefusal = Objects.requireNonNullElse(firstRefusal, unsuitable);
      }
    }
    if (fits.isEmpty() && firstRefusal != null) {
      throw firstRefusal;
    }
    fits.sort(Comparator.comparingDouble(Fit::aic));
    return fits;
  }

  /** One family; refused if the data do not suit it. */
  public static Fit of(Family family, double[] data) {
    return ofSorted(family, sorted(data));
  }

  private static double[] sorted(double[] data) {
    double[] sorted = data.clone();
    Arrays.sort(sorted);
    if (sorted.length < 2 || sorted[0] == sorted[sorted.length - 1]) {
      throw new BadInputException(
          "The data have fewer than two different numbers. Select a range of test results.");
    }
    return sorted;
  }

  private static Fit ofSorted(Family family, double[] sorted) {
    Statement estimate = MaximumLikelihood.estimate(family, sorted);
    Marginal marginal = DistributionSpec.of(estimate).marginal();
    double logLikelihood = 0;
    double distance = 0;
    for (int i = 0; i < sorted.length; i++) {
      logLikelihood += Math.log(marginal.density(sorted[i]));
      double below = StandardNormal.cdf(marginal.toNormal(sorted[i])) * sorted.length;
      distance = Math.max(distance, Math.max(below - i, i + 1 - below) / sorted.length);
    }
    if (!Double.isFinite(marginal.sd())
        || marginal.isConstant()
        || !Double.isFinite(logLikelihood)) {
      throw new NoAnswerException(
          "The best "
              + family.label()
              + " for these data has no finite SD, or gives one of them no likelihood. Check for outliers, or choose another distribution.");
    }
    OptionalDouble shape =
        switch (family) {
          case GEV -> OptionalDouble.of(estimate.get(Quantity.P3));
          case STUDENT_T -> OptionalDouble.of(estimate.get(Quantity.P1));
          default -> OptionalDouble.empty();
        };
    long parameters = Stream.of(Quantity.values()).filter(estimate::has).count();
    return new Fit(family, marginal, shape, 2 * (parameters - logLikelihood), distance);
  }
}
