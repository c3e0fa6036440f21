package org.betasheet.method.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.betasheet.normal.StandardNormal;

/**
 * A third search, which does not follow the margin at all. Points are scattered much more widely
 * than the variables go; those that land in the region where a mixture has little density walk back
 * towards the origin without leaving the region, and mark a missed piece if they stay unexplained.
 *
 * @param strays clouds from the later and from the last steps of such walks, or none
 */
record Scouts(List<Cloud> strays, long evaluations) {
  /** A weight above this many times the probability marks a point that the mixture neglects. */
  private static final double NEGLECTED = 50;

  /** A piece of the region counts unless its density is lower by e to this power than is usual. */
  private static final double IRRELEVANT_LOG = 7;

  private static final int POINTS_PER_WALKER = 16;
  private static final int BLOCKS = 4;

  /**
   * Sends out {@code walkers} chains of {@code patience} times beta squared steps, if there is
   * anything to explain.
   */
  static Scouts send(
      Region region, Mixture mixture, double probability, int walkers, int patience, Draws draws) {
    int steps = steps(patience, probability);
    double beta = beta(probability);
    Cloud starts = scatter(region, mixture, probability, walkers, draws);
    long scattered = (long) walkers * POINTS_PER_WALKER;
    if (starts.size() == 0) {
      return new Scouts(List.of(), scattered);
    }
    Chains walk = new Chains(region, Math.min(starts.size(), walkers));
    walk.startAt(starts.u(), new double[starts.size()], IntStream.range(0, walk.count()).toArray());
    double step = 0.5;
    for (int i = 0; i < steps / 2; i++) {
      step = Chains.tuned(step, walk.move(0, step, draws));
    }
    List<Cloud> seen = new ArrayList<>();
    double farthest =
        beta * beta + 2 * IRRELEVANT_LOG + region.dimension() + Math.sqrt(2.0 * region.dimension());
    Weigher weigher = new Weigher(mixture, walk.count(), probability);
    for (int i = 0; i < steps / 4; i++) {
      walk.move(0, step, draws);
      step = Chains.tuned(step, walk.move(0, step, draws));
      seen.add(strays(walk, weigher, farthest));
    }
    List<Cloud> halves =
        List.of(
            Cloud.joined(seen.subList(0, seen.size() / 2)),
            Cloud.joined(seen.subList(seen.size() / 2, seen.size())));
    // A walk that only brushes the edge of the mixture is no sign of another piece.
    boolean stayed = halves.get(0).size() > 0 && halves.get(1).size() >= seen.size() / 4;
    return new Scouts(stayed ? halves : List.of(), scattered + (long) steps * walk.count());
  }

  /** The most evaluations that so many walkers take. */
  static int evaluations(int walkers, int patience, double probability) {
    return walkers * (POINTS_PER_WALKER + steps(patience, probability));
  }

  /** A walk's steps shrink as 1 / beta, so it needs beta squared times as many. */
  private static int steps(int patience, double probability) {
    double beta = Math.max(3, Math.min(10, beta(probability)));
    return 4 * (int) (patience * beta * beta / 4);
  }

  private static double beta(double probability) {
    return -StandardNormal.quantile(Math.min(probability, 0.1));
  }

  /** The widely scattered points that are inside the region and that the mixture neglects. */
  private static Cloud scatter(
      Region region, Mixture mixture, double probability, int walkers, Draws draws) {
    Chains scattered = new Chains(region, walkers * POINTS_PER_WALKER / BLOCKS);
    // Any wide component would seem to explain points that are so far out.
    Weigher weigher = new Weigher(mixture.onlyMoved(), scattered.count(), probability);
    int[] chosen = new int[scattered.count()];
    List<Cloud> found = new ArrayList<>();
    for (int block = 0; block < BLOCKS; block++) {
      scattered.scatter(Math.max(1.5, beta(probability) / 1.3), draws);
      int count = neglected(weigher.weights(scattered.points(), scattered.margins()), chosen);
      found.add(new Cloud(scattered.points()).pick(chosen, count));
    }
    return Cloud.joined(found);
  }

  private static Cloud strays(Chains walk, Weigher weigher, double farthest) {
    double[] weights = weigher.weights(walk.points(), walk.margins());
    double[] squaredNorms = new double[walk.count()];
    Blocks.squaredNorms(walk.points(), squaredNorms, walk.count());
    for (int p = 0; p < weights.length; p++) {
      weights[p] = squaredNorms[p] < farthest ? weights[p] : 0;
    }
    int[] chosen = new int[walk.count()];
    return new Cloud(walk.points()).pick(chosen, neglected(weights, chosen));
  }

  private static int neglected(double[] weights, int[] chosen) {
    int count = 0;
    for (int p = 0; p < weights.length; p++) {
      if (weights[p] > NEGLECTED) {
        chosen[count++] = p;
      }
    }
    return count;
  }
}
