package org.betasheet.normal;

import java.util.ArrayList;
import java.util.List;
import org.betasheet.base.Vectors;

/**
 * How the sampler draws one step of a staircase: z = centre + sd e, where e is a standard normal
 * cut off at the limits. The centre and the limits are linear in the steps drawn before.
 *
 * @param dimension the coordinate of the Sobol points that drives the step
 */
record Step(int dimension, Linear centre, double sd, List<Limit> limits) {
  /** Keeps {@code e + offset} within a range. */
  record Limit(Linear offset, Interval range) {}

  /** The steps of a staircase, each drawn as the sites of the later steps suggest. */
  static List<Step> plan(Box box, Staircase stairs, Sites sites, double feedback) {
    int count = stairs.steps();
    List<List<Integer>> settledBy = new ArrayList<>();
    // The later sites as one Gaussian factor of the steps: a slope at 0, and a lower triangle.
    double[] slope = new double[count];
    double[][] curvature = new double[count][];
    for (int k = 0; k < count; k++) {
      curvature[k] = new double[k + 1];
      settledBy.add(new ArrayList<>());
    }
    for (int i = 0; i < box.size(); i++) {
      settledBy.get(stairs.stepOf(i)).add(i);
    }
    Step[] steps = new Step[count];
    for (int k = count - 1; k >= 0; k--) {
      double precision = 1 + curvature[k][k];
      double[] pull = new double[k];
      Vectors.add(pull, -1 / precision, curvature[k], 0, k);
      double centre = slope[k] / precision;
      double sd = 1 / Math.sqrt(precision);
      List<Limit> limits = new ArrayList<>();
      for (int i : settledBy.get(k)) {
        double[] row = stairs.row(i);
        if (!box.limits(i).equals(Interval.ALL)) {
          double[] offset = new double[k];
          Vectors.add(offset, 1 / sd, pull, 0, k);
          Vectors.add(offset, 1 / (sd * row[k]), row, 0, k);
          Interval range = box.limits(i).standardised(row[k] * centre, row[k] * sd);
          limits.add(new Limit(new Linear(0, offset), range));
        }
        double bend = feedback * sites.precision(i);
        Vectors.add(slope, sites.slope(i) + bend * sites.mean(i), row, 0, k + 1);
        addSquare(curvature, bend, row, k + 1);
      }
      int noise = stairs.noiseSteps();
      int dimension = k < noise ? count - noise + k : k - noise;
      steps[k] = new Step(dimension, new Linear(centre, pull), sd, limits);
      Vectors.add(slope, -slope[k] / (1 + curvature[k][k]), curvature[k], 0, k);
      addSquare(curvature, -1 / (1 + curvature[k][k]), curvature[k], k);
    }
    return List.of(steps);
  }

  private static void addSquare(double[][] triangle, double factor, double[] x, int count) {
    for (int i = 0; i < count && factor != 0; i++) {
      Vectors.add(triangle[i], factor * x[i], x, 0, i + 1);
    }
  }
}
