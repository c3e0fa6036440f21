package org.betasheet.method.simulation;

import java.util.Arrays;

/** The points of one level of subset simulation: every state of a block of short Markov chains. */
final class Population {
  /**
   * States of each chain, and so the factor by which a level is less likely than the one before.
   */
  static final int STATES = 10;

  private final Chains chains;
  private final double[][] u;
  private final double[] margins;
  private final int[] survivors;
  private final int[] seeds;
  private long evaluations;

  Population(Region region, int chainCount) {
    chains = new Chains(region, chainCount);
    u = new double[region.dimension()][chainCount * STATES];
    margins = new double[chainCount * STATES];
    survivors = new int[margins.length];
    seeds = new int[chainCount];
  }

  int size() {
    return margins.length;
  }

  /** The evaluations since the last {@link #scatter}. */
  long evaluations() {
    return evaluations;
  }

  /** Starts afresh with independent points. */
  void scatter(Draws draws) {
    for (int state = 0; state < STATES; state++) {
      chains.scatter(1, draws);
      keep(state);
    }
    evaluations = size();
  }

  double fractionWithin(double threshold) {
    return (double) Blocks.select(margins, size(), threshold, survivors) / size();
  }

  /** A threshold that keeps about a tenth of the points and never all, or NaN on a plateau. */
  double nextThreshold() {
    double[] sorted = margins.clone();
    Arrays.sort(sorted);
    double quantile = sorted[seeds.length - 1];
    if (quantile <= 0 || quantile < sorted[sorted.length - 1]) {
      return Math.max(quantile, 0);
    }
    int below = seeds.length - 1;
    while (below >= 0 && sorted[below] == quantile) {
      below--;
    }
    return below < 0 ? Double.NaN : Math.max(sorted[below], 0);
  }

  /**
   * Grows new chains from the points within a threshold, of which there must be some. Returns the
   * step, which changes on the way if {@code tune} is set.
   */
  double descend(double threshold, double firstStep, boolean tune, Draws draws) {
    int count = Blocks.select(margins, size(), threshold, survivors);
    double offset = draws.uniform();
    for (int k = 0; k < seeds.length; k++) {
      seeds[k] = survivors[Math.min(count - 1, (int) ((k + offset) * count / seeds.length))];
    }
    chains.startAt(u, margins, seeds);
    keep(0);
    double step = firstStep;
    for (int state = 1; state < STATES; state++) {
      double acceptance = chains.move(threshold, step, draws);
      step = tune ? Chains.tuned(step, acceptance) : step;
      keep(state);
    }
    evaluations += size() - seeds.length;
    return step;
  }

  /** A copy of the points inside the region. */
  Cloud inside() {
    return new Cloud(u).pick(survivors, Blocks.select(margins, size(), 0, survivors));
  }

  private void keep(int state) {
    int count = chains.count();
    for (int i = 0; i < u.length; i++) {
      System.arraycopy(chains.points()[i], 0, u[i], state * count, count);
    }
    System.arraycopy(chains.margins(), 0, margins, state * count, count);
  }
}
