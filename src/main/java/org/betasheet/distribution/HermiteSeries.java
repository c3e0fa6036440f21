package org.betasheet.distribution;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * A standardised marginal as a sum of normalised Hermite polynomials of z.
 *
 * <p>By Mehler's formula, two variables whose normals have correlation r have the Pearson
 * correlation sum of a(k) b(k) r^k. That needs one quadrature for each variable and none for each
 * pair, and it holds up to r = +-1. The squares of the coefficients sum to 1, so what is left
 * bounds the error.
 *
 * @param coefficients those of degree 1, 2, ...
 * @param rest the share of the variance in the terms left out
 */
record HermiteSeries(double[] coefficients, double rest) {
  private record Effort(double step, int terms, double acceptedRest) {}

  private static final List<Effort> EFFORTS =
      List.of(
          new Effort(0.25, 40, 1e-13),
          new Effort(1.0 / 64, 400, 1e-8),
          new Effort(1.0 / 256, 2000, 1));

  /** Empty if the variance is infinite or beyond the reach of the quadrature. */
  static Optional<HermiteSeries> of(Marginal marginal) {
    for (Effort effort : Double.isFinite(marginal.sd()) ? EFFORTS : List.<Effort>of()) {
      NormalGrid grid = new NormalGrid(marginal, effort.step());
      if (Math.abs(grid.moments().sd() / marginal.sd() - 1) < 1e-6) {
        HermiteSeries series = expand(grid, effort.terms());
        if (series.rest <= effort.acceptedRest()) {
          return Optional.of(series);
        }
      }
    }
    return Optional.empty();
  }

  /** The share of the variance beyond the first so many terms. */
  double restAfter(int terms) {
    double sum = rest;
    for (int k = terms; k < coefficients.length; k++) {
      sum += coefficients[k] * coefficients[k];
    }
    return sum;
  }

  private static HermiteSeries expand(NormalGrid grid, int mostTerms) {
    double[] previous = new double[grid.size()];
    double[] current = new double[grid.size()];
    Arrays.setAll(current, grid::rootWeight);
    double[] coefficients = new double[mostTerms];
    double rest = 1;
    int terms = 0;
    while (terms < mostTerms && rest > 1e-14) {
      double back = Math.sqrt(terms);
      double scale = 1 / Math.sqrt(terms + 1);
      double sum = 0;
      for (int i = 0; i < current.length; i++) {
        double next = (grid.z(i) * current[i] - back * previous[i]) * scale;
        previous[i] = current[i];
        current[i] = next;
        sum += next * grid.deviation(i);
      }
      coefficients[terms] = sum / grid.moments().sd();
      rest -= coefficients[terms] * coefficients[terms];
      terms++;
    }
    return new HermiteSeries(Arrays.copyOf(coefficients, terms), Math.abs(rest));
  }
}
