package org.betasheet.method.simulation;

import java.util.List;
import java.util.Optional;
import org.betasheet.base.Vectors;
import org.betasheet.formula.Terrain;

/**
 * The survey of a plain region, at a small part of the usual cost: one with a single design point
 * and no kink, pole or valley within reach. A trial of importance sampling about that point takes
 * the place of subset simulation, and {@link Scouts} still look for whatever it may miss.
 */
final class Shortcut {
  /** How many standard deviations beyond beta an irregularity still counts. */
  private static final double REACH = 2.5;

  private static final int TRIAL_POINTS = 4 * Blocks.SIZE;
  private static final int CLOUD_POINTS = 640;

  /** A trial that is worth fewer independent points than this has not matched the region. */
  private static final double LEAST_EFFECTIVE_POINTS = 60;

  /**
   * Strays that typically weigh less than this lie on the mixture's fringe, not in another piece.
   */
  private static final double FRINGE_WEIGHT = 1000;

  private static final double FRINGE_SHARE = 0.1;
  private static final double GOOD_VARIANCE = 1.3;
  private static final int WALKERS = 32;
  private static final int PATIENCE = 5;

  private Shortcut() {}

  private record Trial(Cloud cloud, double probability, double effectivePoints) {}

  /** Roughly the evaluations that it takes, whether it succeeds or not. */
  static int evaluations(Sighting only) {
    return 2 * TRIAL_POINTS + Scouts.evaluations(WALKERS, PATIENCE, only.probability());
  }

  static boolean isWorthTrying(Sighting only) {
    if (only.designPoints().size() != 1) {
      return false;
    }
    double[] point = only.designPoints().get(0);
    double reach = Math.min(Transform.FARTHEST, REACH + Math.sqrt(Vectors.dot(point, point)));
    return !new Terrain(only.part().transform().bounds(only.part().margin(), reach)).isIrregular();
  }

  /** The survey, unless the region turns out not to be plain. */
  static Optional<Survey> survey(Region region, Sighting only, Draws draws) {
    Importance sampler =
        new Importance(
            region,
            Mixture.of(Gaussian.at(only.designPoints().get(0)).widened()),
            only.probability(),
            Blocks.SIZE);
    double[][] store = new double[region.dimension()][TRIAL_POINTS];
    Trial first = trial(sampler, store, only.probability(), draws);
    Trial second = trial(sampler, store, only.probability(), draws);
    double effectivePoints = Math.min(first.effectivePoints(), second.effectivePoints());
    if (!(effectivePoints >= LEAST_EFFECTIVE_POINTS)) {
      return Optional.empty();
    }
    double probability = (first.probability() + second.probability()) / 2;
    Proposal proposal =
        Proposal.fit(
            first.cloud(),
            second.cloud(),
            only.designPoints(),
            probability,
            GOOD_VARIANCE,
            Long.MAX_VALUE);
    Mixture mixture =
        proposal.mixture().blend(Mixture.crude(region.dimension()), Survey.DEFENSIVE_SHARE);
    Scouts scouts = Scouts.send(region, mixture, probability, WALKERS, PATIENCE, draws);
    if (!scouts.strays().isEmpty()) {
      Cloud strays = Cloud.joined(scouts.strays());
      double[] weights = mixture.weights(strays, probability);
      if (Blocks.select(weights, weights.length, FRINGE_WEIGHT, new int[weights.length])
          < weights.length / 2) {
        return Optional.empty();
      }
      mixture = mixture.blend(Mixture.of(Gaussian.at(strays.mean())), FRINGE_SHARE);
    }
    Sighting seen =
        new Sighting(
            region,
            only.designPoints(),
            Optional.empty(),
            Optional.of(proposal),
            probability,
            1 / Math.sqrt(effectivePoints),
            0);
    return seen.isSettled()
        ? Optional.of(
            new Survey(
                List.of(seen),
                mixture,
                probability,
                true,
                false,
                2 * TRIAL_POINTS + scouts.evaluations()))
        : Optional.empty();
  }

  /**
   * Fills a store with samples, and resamples it by weight so that the cloud follows the region
   * itself.
   */
  private static Trial trial(Importance sampler, double[][] store, double scale, Draws draws) {
    double[] weights = new double[TRIAL_POINTS];
    for (int at = 0; at < TRIAL_POINTS; at += Blocks.SIZE) {
      System.arraycopy(sampler.weighBlock(draws), 0, weights, at, Blocks.SIZE);
      for (int i = 0; i < store.length; i++) {
        System.arraycopy(sampler.points()[i], 0, store[i], at, Blocks.SIZE);
      }
    }
    double sum = Blocks.sum(weights, TRIAL_POINTS);
    return new Trial(
        new Cloud(store).pick(byWeight(weights, sum), CLOUD_POINTS),
        scale * sum / TRIAL_POINTS,
        sum * sum / Vectors.dot(weights, weights));
  }

  private static int[] byWeight(double[] weights, double sum) {
    int[] chosen = new int[CLOUD_POINTS];
    int point = 0;
    double reached = weights[0];
    for (int k = 0; k < chosen.length; k++) {
      while (reached < (k + 0.5) * sum / chosen.length && point < weights.length - 1) {
        reached += weights[++point];
      }
      chosen[k] = point;
    }
    return chosen;
  }
}
