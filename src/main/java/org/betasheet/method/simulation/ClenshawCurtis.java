package org.betasheet.method.simulation;

/**
 * The 13-point Clenshaw-Curtis rule on [0, 1]. It includes both ends, so a jump cannot hide beside
 * one, and its error is judged by the last three Chebyshev coefficients, which do not vanish
 * together by accident as the difference of two rules can.
 */
final class ClenshawCurtis {
  static final int POINTS = 13;

  private static final int DEGREE = POINTS - 1;
  private static final double[] NODES = new double[POINTS];
  private static final double[] WEIGHTS = new double[POINTS];

  /** Row k turns values at the nodes into the coefficient of the k-th Chebyshev polynomial. */
  private static final double[][] COEFFICIENTS = new double[POINTS][POINTS];

  static {
    for (int j = 0; j < POINTS; j++) {
      NODES[j] = 0.5 * (1 - Math.cos(Math.PI * j / DEGREE));
      for (int k = 0; k < POINTS; k++) {
        COEFFICIENTS[k][j] =
            halvedAtEnds(j) * halvedAtEnds(k) * 2 / DEGREE * Math.cos(Math.PI * j * k / DEGREE);
        WEIGHTS[j] += k % 2 == 0 ? COEFFICIENTS[k][j] / (1 - k * k) : 0;
      }
    }
  }

  private ClenshawCurtis() {}

  static double node(int index) {
    return NODES[index];
  }

  static double mean(double[] values) {
    return Blocks.dot(WEIGHTS, values);
  }

  static double error(double[] values) {
    double tail = 0;
    for (int k = DEGREE - 2; k <= DEGREE; k++) {
      tail += Math.abs(Blocks.dot(COEFFICIENTS[k], values));
    }
    return tail / 2;
  }

  private static double halvedAtEnds(int index) {
    return index == 0 || index == DEGREE ? 0.5 : 1;
  }
}
