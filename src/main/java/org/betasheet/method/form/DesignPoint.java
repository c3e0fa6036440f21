package org.betasheet.method.form;

import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.betasheet.base.Vectors;
import org.betasheet.model.StandardSpace;

/**
 * A point of g = 0 that is nearer the origin than any around it. The arrays must not be changed.
 *
 * @param beta its distance, negative if the origin fails
 * @param alpha the unit normal towards failure, which is u / beta
 * @param alphaByZ the same normal by the correlated standard normals, scaled so that the Nataf map
 *     turns it into alpha; normalised, it is the importance vector gamma
 */
public record DesignPoint(double[] u, double beta, double[] alpha, double[] alphaByZ, Kind kind) {
  /** What the surface is like at the point. */
  public enum Kind {
    SMOOTH,
    /** On a kink, corner or jump. */
    CORNER,
    /** Among ripples or steps. */
    ROUGH,
    /** Where g changes sign through a division by zero. */
    POLE
  }

  double distance() {
    return Math.abs(beta);
  }

  DesignPoint as(Kind other) {
    return new DesignPoint(u, beta, alpha, alphaByZ, other);
  }

  /** The same point in a space with more variables, which follow where they are correlated. */
  public DesignPoint widened(StandardSpace from, StandardSpace to) {
    double[] byZ = new double[to.size()];
    for (int i = 0; i < from.size(); i++) {
      byZ[to.variableIn(from.row(i))] = alphaByZ[i];
    }
    double[] widened = to.pullBack(byZ);
    return new DesignPoint(Vectors.scaled(widened, beta), beta, widened, byZ, kind);
  }

  /** The correlation between the margins linearised here and at another point of the same space. */
  public ToDoubleFunction<DesignPoint> correlation() {
    // In a large system each mode uses only a few of the variables.
    int[] used = IntStream.range(0, alpha.length).filter(i -> alpha[i] != 0).toArray();
    return other -> {
      double sum = 0;
      for (int i : used) {
        sum += alpha[i] * other.alpha[i];
      }
      return Math.max(-1, Math.min(1, sum));
    };
  }

  /**
   * A variable's part in the importance vector gamma, which is alpha if there is no correlation.
   */
  public double importance(int variable) {
    return alphaByZ[variable] / Vectors.norm(alphaByZ);
  }
}
