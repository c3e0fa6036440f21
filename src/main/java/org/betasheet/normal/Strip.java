package org.betasheet.normal;

/**
 * The region {@code lower + lowerSlope x < y < upper + upperSlope x} in the plane of two
 * independent standard normals. Bivariate and rank 2 probabilities are pieces of strips.
 *
 * @param atZero the limits of y at x = 0
 */
record Strip(Interval atZero, double lowerSlope, double upperSlope) {
  /** The density this far from a convex region's nearest point is 1e-16 of that there. */
  private static final double WINDOW = 8.6;

  /** The logarithm of the probability that two correlated variables are within their limits. */
  static double logBivariate(Interval first, Interval second, double rho, double tolerance) {
    if (Math.abs(rho) >= Box.PERFECT) {
      return first.intersection(rho > 0 ? second : second.negated()).logProbability();
    }
    double sd = Math.sqrt((1 - rho) * (1 + rho));
    // The narrower interval is integrated over, and the wider left to Phi.
    boolean inOrder =
        first.width() == second.width()
            ? first.tightness() >= second.tightness()
            : first.width() < second.width();
    Strip strip = new Strip((inOrder ? second : first).standardised(0, sd), -rho / sd, -rho / sd);
    return strip.logProbability(inOrder ? first : second, tolerance);
  }

  /** The logarithm of the probability of the part where x is in the range. */
  double logProbability(Interval range, double tolerance) {
    if (range.isEmpty()) {
      return Double.NEGATIVE_INFINITY;
    }
    double nearest = range.clamp(0);
    double[] feet = {foot(atZero.lower(), lowerSlope), foot(atZero.upper(), upperSlope)};
    for (double foot : feet) {
      double x = range.clamp(foot);
      nearest = squaredDistance(x) < squaredDistance(nearest) ? x : nearest;
    }
    double logBound = -squaredDistance(nearest) / 2;
    if (logBound < NormalQuadrature.NEGLIGIBLE) {
      return logBound;
    }
    double from = Math.max(range.lower(), nearest - WINDOW);
    double to = Math.max(Math.min(range.upper(), nearest + WINDOW), Math.nextUp(from));
    double exactWidth = range.width() < 1 ? range.width() / (to - from) : 1;
    double[] breaks = {from, nearest, to};
    return NormalQuadrature.logIntegral(x -> slice(x).logProbability(), breaks, tolerance)
        + Math.log(exactWidth);
  }

  private Interval slice(double x) {
    return new Interval(
        atZero.lower() + lowerSlope * x,
        atZero.upper() + upperSlope * x,
        atZero.width() + (upperSlope - lowerSlope) * x);
  }

  private double squaredDistance(double x) {
    double y = slice(x).clamp(0);
    return x * x + y * y;
  }

  /** The x of a line's nearest point to the origin. */
  private static double foot(double intercept, double slope) {
    return Double.isFinite(intercept) ? -intercept * slope / (1 + slope * slope) : 0;
  }
}
