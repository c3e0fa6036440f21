package org.betasheet.method.simulation;

import java.util.ArrayList;
import java.util.List;

/**
 * Importance sampling from a survey's mixture. The mixture is fixed before the samples that count
 * are drawn, so the estimate is unbiased, and its error comes from the scatter between blocks.
 */
final class Importance implements Batches.Worker {
  private static final int LEAST_BLOCKS = 32;
  private static final int TUNING_BLOCKS = 48;
  private static final int TUNING_ROUNDS = 2;

  /** The part of its share that a component keeps however little it earned in tuning. */
  private static final double KEPT_SHARE = 0.4;

  private final Mixture mixture;
  private final BlockMargin margin;
  private final Weigher weigher;
  private final double[][] u;
  private final double[] scratch;
  private final EvenPoints evenPoints = new EvenPoints();

  Importance(Region region, Mixture mixture, double scale, int blockSize) {
    this.mixture = mixture;
    margin = region.evaluator(blockSize);
    weigher = new Weigher(mixture, blockSize, scale);
    u = new double[region.dimension()][blockSize];
    scratch = new double[blockSize];
  }

  static Finding estimate(Region region, Survey survey, Effort effort) {
    double scale = survey.probability();
    Mixture mixture = survey.mixture();
    long allowed = effort.points(region.cost() + mixture.cost());
    int blockSize = (int) Math.max(1, Math.min(Blocks.SIZE, allowed / (2 * LEAST_BLOCKS)));
    long blocks = allowed / blockSize;
    int tuning = survey.plain() ? 0 : (int) Math.min(TUNING_BLOCKS, blocks / (20 * TUNING_ROUNDS));
    for (int round = 0; round < TUNING_ROUNDS && tuning >= TUNING_BLOCKS / 4; round++) {
      mixture =
          new Importance(region, mixture, scale, blockSize)
              .tuned(tuning, new Draws(effort.seed(), -1 - round));
      blocks -= tuning;
    }
    Mixture tuned = mixture;
    // The samples' own variance can look small for want of the rare large weights.
    double foreseen =
        (survey.plain() ? 0.1 : 0.5)
            * survey.variance()
            / (effort.aim() * effort.aim())
            / blockSize;
    Finding finding =
        Batches.until(
                effort,
                (long) Math.max(LEAST_BLOCKS, foreseen),
                blocks,
                tally -> tally.finding(scale, Technique.IS).cov(),
                () -> new Importance(region, tuned, scale, blockSize))
            .finding(scale, Technique.IS)
            .after((allowed / blockSize - blocks) * blockSize);
    boolean weighable = Math.abs(Math.log(finding.value() / scale)) < Weigher.TRUSTED_LOG;
    return weighable ? finding : Finding.nothing(finding.evaluations(), Technique.IS);
  }

  @Override
  public Tally draw(long batch, Draws draws) {
    double[] margins = drawBlock(draws);
    return Tally.ofWeights(margins, weigher.weights(u, margins), scratch.length);
  }

  /** Draws new {@link #points} and returns their weights, which are 0 outside the region. */
  double[] weighBlock(Draws draws) {
    return weigher.weights(u, drawBlock(draws));
  }

  double[][] points() {
    return u;
  }

  private double[] drawBlock(Draws draws) {
    evenPoints.fill(u, scratch.length, draws);
    mixture.shape(u, scratch.length, draws, scratch);
    return margin.at(u, scratch.length);
  }

  /** The mixture with shares nearer to the probability that each component accounts for. */
  private Mixture tuned(int blocks, Draws draws) {
    double[] credits = new double[mixture.components().size()];
    for (int block = 0; block < blocks; block++) {
      weighBlock(draws);
      weigher.apportion(u, credits);
    }
    double total = Blocks.sum(credits, credits.length);
    List<Mixture.Component> components = new ArrayList<>();
    for (int k = 0; k < credits.length; k++) {
      Mixture.Component old = mixture.components().get(k);
      components.add(
          new Mixture.Component(
              old.gaussian(),
              KEPT_SHARE * old.share() + (total > 0 ? (1 - KEPT_SHARE) * credits[k] / total : 0)));
    }
    return Mixture.of(components);
  }
}
