package org.betasheet.method.simulation;

import org.betasheet.base.Vectors;
import org.betasheet.formula.BlockEvaluator;

/**
 * A block of Markov chains that leave the standard normal distribution, restricted to a margin at
 * or below a threshold, unchanged. The move is preconditioned Crank-Nicolson, whose acceptance does
 * not fall with the dimension.
 */
final class Chains {
  private static final double BEST_ACCEPTANCE = 0.4;

  private final BlockMargin margin;
  private final double[][] u;
  private final double[][] proposed;
  private final double[] margins;
  private final int[] accepted;

  Chains(Region region, int count) {
    margin = region.evaluator(count);
    u = new double[region.dimension()][count];
    proposed = new double[region.dimension()][count];
    margins = new double[count];
    accepted = new int[count];
  }

  /** The step that brings acceptance nearer its best. */
  static double tuned(double step, double acceptance) {
    return Math.min(1, step * Math.exp(1.5 * (acceptance - BEST_ACCEPTANCE)));
  }

  int count() {
    return margins.length;
  }

  /** The present points, only to be read. */
  double[][] points() {
    return u;
  }

  double[] margins() {
    return margins;
  }

  /** Puts each chain at an independent normal point with that standard deviation. */
  void scatter(double spread, Draws draws) {
    draws.fill(u, count());
    for (double[] coordinate : u) {
      BlockEvaluator.affine(coordinate, spread, 0, coordinate, count());
    }
    System.arraycopy(margin.at(u, count()), 0, margins, 0, count());
  }

  /** Starts each chain at a point of a larger block. */
  void startAt(double[][] points, double[] theirMargins, int[] chosen) {
    for (int i = 0; i < u.length; i++) {
      gather(points[i], chosen, u[i]);
    }
    gather(theirMargins, chosen, margins);
  }

  /** Tries one move of each chain, and returns the part that was accepted. */
  double move(double threshold, double step, Draws draws) {
    int count = count();
    draws.fill(proposed, count);
    double memory = Math.sqrt(1 - step * step);
    for (int i = 0; i < u.length; i++) {
      BlockEvaluator.affine(proposed[i], step, 0, proposed[i], count);
      Vectors.add(proposed[i], memory, u[i], 0, count);
    }
    double[] tried = margin.at(proposed, count);
    int moved = Blocks.select(tried, count, threshold, accepted);
    for (int i = 0; i < u.length; i++) {
      accept(proposed[i], u[i], moved);
    }
    accept(tried, margins, moved);
    return (double) moved / count;
  }

  private void accept(double[] from, double[] to, int moved) {
    for (int k = 0; k < moved; k++) {
      to[accepted[k]] = from[accepted[k]];
    }
  }

  static void gather(double[] from, int[] chosen, double[] to) {
    for (int k = 0; k < to.length; k++) {
      to[k] = from[chosen[k]];
    }
  }
}
