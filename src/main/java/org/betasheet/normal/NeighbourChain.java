package org.betasheet.normal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.betasheet.base.Estimate;

/**
 * Variables that are correlated with their neighbours alone, as are the differences in an ordering.
 * Each is then {@code before z_(k-1) + own z_k}, and Miwa's recursion carries the distribution of
 * z_k along the chain. Here it is a histogram, with ever finer cells until the result settles.
 */
final class NeighbourChain {
  private static final double SPREAD = 7.5;
  private static final double MOST_WORK = 1e7;

  private final Box box;
  private final double[] before;
  private final double[] own;

  private NeighbourChain(Box box) {
    this.box = box;
    before = new double[box.size()];
    own = new double[box.size()];
    own[0] = 1;
    for (int k = 1; k < own.length; k++) {
      before[k] = box.correlation()[k][k - 1] / own[k - 1];
      own[k] = Math.sqrt((1 - before[k]) * (1 + before[k]));
    }
  }

  /** Empty unless the matrix of the reduced box is tridiagonal in some order, and not singular. */
  static Optional<NeighbourChain> of(Box box) {
    int[] path = Matrices.strongestPath(box.correlation());
    for (int k = 1; k < path.length; k++) {
      for (int j = 0; j < k; j++) {
        if ((Math.abs(box.correlation()[path[k]][path[j]]) < 1e-15) == (j == k - 1)) {
          return Optional.empty();
        }
      }
    }
    NeighbourChain chain = new NeighbourChain(box.select(path));
    return Arrays.stream(chain.own).allMatch(sd -> sd > 0.05)
        ? Optional.of(chain)
        : Optional.empty();
  }

  /** Empty if the finest cells are still too coarse. */
  Optional<Estimate> inside(double tolerance) {
    Sites sites = new Sites(box);
    if (sites.isOutOfReach()) {
      return Optional.of(Estimate.exact(0));
    }
    double[] centres = new double[own.length];
    for (int k = 0; k < own.length; k++) {
      centres[k] = (sites.mean(k) - (k == 0 ? 0 : before[k] * centres[k - 1])) / own[k];
    }
    double coarser = Double.NaN;
    double earlierChange = Double.NaN;
    for (int cells = 1024; (double) cells * own.length < MOST_WORK; cells *= 2) {
      double probability = carry(centres, cells);
      // The error falls with the square of the cells, but unevenly, so one agreement is not enough.
      double change = Math.abs(probability - coarser);
      double error = Math.max(change, earlierChange / 4) + 1e-11 * probability;
      if (error <= tolerance * probability && probability > 0) {
        return Optional.of(new Estimate(Math.min(1, probability), error, 0, List.of()));
      }
      coarser = probability;
      earlierChange = change;
    }
    return Optional.empty();
  }

  private double carry(double[] centres, int cells) {
    double logScale = 0;
    Histogram last = null;
    for (int k = 0; k < own.length; k++) {
      Interval window = Interval.between(centres[k] - SPREAD, centres[k] + SPREAD);
      window = k == 0 ? box.limits(0).intersection(window) : window;
      double width = window.width() / cells;
      double[] masses = new double[cells];
      for (int i = 0; i < cells; i++) {
        double z = window.lower() + (i + 0.5) * width;
        double allowed =
            last == null ? 1 : last.mass(box.limits(k).standardised(own[k] * z, before[k]));
        masses[i] = allowed * Math.exp(0.5 * (centres[k] - z) * (centres[k] + z));
      }
      last = new Histogram(window.lower(), width, masses);
      logScale += Math.log(last.total * width) + StandardNormal.logDensity(centres[k]);
    }
    return Math.exp(logScale);
  }

  /** Masses in equal cells, summed from both ends so that either tail keeps its digits. */
  private static final class Histogram {
    private final double start;
    private final double width;
    private final double[] below;
    private final double[] above;
    private final double total;

    Histogram(double start, double width, double[] masses) {
      this.start = start;
      this.width = width;
      int cells = masses.length;
      below = new double[cells + 1];
      above = new double[cells + 1];
      for (int i = 0; i < cells; i++) {
        below[i + 1] = below[i] + masses[i];
        above[cells - 1 - i] = above[cells - i] + masses[cells - 1 - i];
      }
      total = below[cells];
    }

    /** The share of the total within the limits. */
    double mass(Interval limits) {
      double upTo = at(below, limits.upper());
      return (upTo < total / 2
              ? upTo - at(below, limits.lower())
              : at(above, limits.lower()) - at(above, limits.upper()))
          / total;
    }

    private double at(double[] sums, double z) {
      double position = Math.max(0, Math.min(sums.length - 1, (z - start) / width));
      int cell = Math.min((int) position, sums.length - 2);
      double part = position - cell;
      return (1 - part) * sums[cell] + part * sums[cell + 1];
    }
  }
}
