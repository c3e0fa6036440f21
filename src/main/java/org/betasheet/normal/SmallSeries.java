package org.betasheet.normal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.betasheet.base.Estimate;

/**
 * Series systems of three to five modes by Plackett's identity. The last mode's correlations grow
 * from 0 to their values; the probability changes on the way by integrals over two modes fewer.
 * Nothing in the sum is larger than a mode's own probability, so the accuracy is relative to the
 * result. Rules of rising order are applied until two agree, which takes a well-conditioned matrix.
 */
final class SmallSeries {
  static final int MOST_MODES = 5;

  private static final double SMALLEST_VARIANCE = 2e-3;
  private static final GaussRule[] RULES = {
    GaussRule.legendre(6),
    GaussRule.legendre(9),
    GaussRule.legendre(13),
    GaussRule.legendre(19),
    GaussRule.legendre(27),
    GaussRule.legendre(40)
  };

  private SmallSeries() {}

  /** Empty if the method does not suit the modes. */
  static Optional<Estimate> probability(Modes modes, double tolerance) {
    int size = modes.size();
    if (size < 3
        || size > MOST_MODES
        || Loadings.of(modes.correlation()).columnsAbove(SMALLEST_VARIANCE) < size) {
      return Optional.empty();
    }
    double[] betas = new double[size];
    for (int i = 0; i < size; i++) {
      betas[i] = modes.beta(i);
    }
    double[] coarser = new double[size];
    Arrays.fill(coarser, Double.NaN);
    // The integrand peaks more sharply as beta grows, and a low rule could miss the peak.
    for (int order = betas[0] < 5 ? 0 : betas[0] < 12 ? 1 : 2; order < RULES.length; order++) {
      GaussRule rule = RULES[order];
      double union = 0;
      double change = 0;
      for (int last = 0; last < size; last++) {
        union += StandardNormal.cdf(-betas[last]) * (1 - union);
        double gain = gainOfSafety(betas, modes.correlation(), last, rule);
        union -= gain;
        change += Math.abs(gain - coarser[last]);
        coarser[last] = gain;
      }
      // Two rules can agree by chance, so they must agree far more closely than is asked.
      double error = 30 * change + 1e-10 * union;
      if (error <= tolerance * union) {
        return Optional.of(new Estimate(Math.min(1, union), error, 0, List.of()));
      }
    }
    return Optional.empty();
  }

  /** How much likelier modes 0 to {@code last} are all safe than if the last were independent. */
  private static double gainOfSafety(double[] betas, double[][] rho, int last, GaussRule rule) {
    double sum = 0;
    for (int j = 0; j < last; j++) {
      for (int node = 0; node < rule.size(); node++) {
        // The nodes crowd towards the full correlations, where the integrand is steepest.
        double u = rule.node(node);
        double weight = 2 * u * rule.weight(node) * rho[last][j];
        double t = 1 - u * u;
        double r = t * rho[last][j];
        double variance = 1 - r * r;
        double excess = betas[j] - r * betas[last];
        double density =
            Math.exp(-0.5 * (betas[last] * betas[last] + excess * excess / variance))
                / Math.sqrt(variance);
        sum += weight * density * (last == 1 ? 1 : othersSafe(betas, rho, last, j, t, rule));
      }
    }
    return sum / (2 * Math.PI);
  }

  /** The probability that the other modes are safe, given that two are just at their limits. */
  private static double othersSafe(
      double[] betas, double[][] rho, int last, int j, double t, GaussRule rule) {
    double r = t * rho[last][j];
    double inverse = 1 / (1 - r * r);
    double excess = (betas[j] - r * betas[last]) * inverse;
    int count = last - 1;
    double[] limits = new double[count];
    double[] scales = new double[count];
    double[][] partial = new double[count][count];
    double safe = 1;
    for (int a = 0; a < count; a++) {
      int i = a < j ? a : a + 1;
      double onLast = t * rho[last][i];
      double onOther = rho[j][i] - r * onLast;
      scales[a] = 1 / Math.sqrt(1 - onLast * onLast - onOther * onOther * inverse);
      limits[a] = (betas[i] - onLast * betas[last] - onOther * excess) * scales[a];

      for (int b = 0; b < a; b++) {
        int k = b < j ? b : b + 1;
        double explained =
            onLast * t * rho[last][k] + onOther * (rho[j][k] - r * t * rho[last][k]) * inverse;
        partial[a][b] = (rho[i][k] - explained) * scales[a] * scales[b];
        partial[b][a] = partial[a][b];
      }
      safe *= FastNormal.cdf(limits[a]);
      safe += a == 0 ? 0 : gainOfSafety(limits, partial, a, rule);
    }
    return safe;
  }
}
