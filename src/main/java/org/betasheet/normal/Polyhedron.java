package org.betasheet.normal;

import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.betasheet.base.Estimate;

/** A box of rank 3 is a convex polyhedron, here integrated over the polygons that slice it. */
final class Polyhedron {
  private static final int MOST_VARIABLES = 40;

  /** Thin slabs can meet in a speck that no slice would find. */
  private static final double THINNEST = 0.01;

  private Polyhedron() {}

  /** Empty if the reduced box has another rank, or does not suit the method. */
  static Optional<Estimate> inside(Box box, double tolerance) {
    Loadings loadings = Loadings.of(box.correlation(), 4);
    if (box.size() > MOST_VARIABLES
        || loadings.rank() != 3
        || loadings.columnsAbove(1e-4) < 3
        || IntStream.range(0, box.size()).anyMatch(i -> box.limits(i).width() < THINNEST)) {
      return Optional.empty();
    }
    Sites sites = new Sites(box);
    if (sites.isOutOfReach() || !sites.showsRoom()) {
      return Optional.empty();
    }
    // The first column of the loadings is the first variable itself.
    double centre = sites.mean(0);
    double sd = Math.sqrt(sites.variance(0));
    double[] breaks =
        DoubleStream.of(-9, -4 * sd, 0, 4 * sd, 9)
            .map(x -> box.limits(0).clamp(centre + x))
            .toArray();
    double accuracy = Math.max(1e-10, tolerance / 100);
    double log =
        new NormalQuadrature(0, x -> Math.log(slice(box, loadings, x, accuracy)))
            .logIntegral(breaks, accuracy);
    return Optional.of(SmallBox.accurateTo(10 * accuracy, Math.exp(log)));
  }

  private static double slice(Box box, Loadings loadings, double x, double tolerance) {
    Interval[] limits = new Interval[box.size() - 1];
    double[][] directions = new double[limits.length][];
    for (int i = 0; i < limits.length; i++) {
      double[] row = loadings.row(i + 1);
      double sd = Math.sqrt(row[1] * row[1] + row[2] * row[2]);
      limits[i] = box.limits(i + 1).standardised(row[0] * x, sd);
      directions[i] = new double[] {row[1] / sd, row[2] / sd};
    }
    return Polygon.probability(limits, i -> directions[i], tolerance);
  }
}
