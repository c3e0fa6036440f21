package org.betasheet.model;

/** The correlation between a table's variables, as the user stated it. */
public final class Correlation {
  /** What the stated coefficients measure. */
  public enum Kind {
    PEARSON,
    NORMAL,
    SPEARMAN
  }

  public static final Correlation INDEPENDENT = new Correlation();

  private Correlation() {}

  public boolean isIndependent() {
    return true;
  }

  /** The correlation matrix of the standard normals behind these random rows. */
  public double[][] inNormalSpace(Variables variables, int[] rows) {
    double[][] matrix = new double[rows.length][rows.length];
    for (int i = 0; i < rows.length; i++) {
      matrix[i][i] = 1;
    }
    return matrix;
  }
}
