package org.betasheet.method.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * The levels of subset simulation (Au and Beck) that lead to a region, as one trial run chose them.
 *
 * @param rungs the levels before the region itself
 * @param probability the trial's rough estimate
 * @param step a good step for chains inside the region
 * @param steepness the number of levels, with one that keeps less than a tenth counted as several
 */
record Ladder(List<Rung> rungs, double probability, double step, double steepness) {
  /** Chains that must move by less than this have closed in on a minimum outside the region. */
  private static final double LEAST_STEP = 1e-9;

  /**
   * The variance that one level adds to the logarithm of an estimate, times the number of chains.
   */
  private static final double VARIANCE_PER_LEVEL = 4;

  /** One level: a margin's threshold, and the step of the chains below it. */
  record Rung(double threshold, double step) {}

  /**
   * Climbs down to the region, and leaves the population on the last level. Gives up when the
   * levels are less likely than {@code floor}, or after so many evaluations.
   */
  static Optional<Ladder> find(Population population, double floor, long evaluations, Draws draws) {
    List<Rung> rungs = new ArrayList<>();
    double probability = 1;
    double step = 0.7;
    double steepness = 0;
    population.scatter(draws);
    while (probability > floor && step > LEAST_STEP) {
      double threshold = population.nextThreshold();
      double kept = population.fractionWithin(threshold);
      steepness += Math.max(1, 1 / (kept * Population.STATES));
      if (threshold == 0) {
        return Optional.of(new Ladder(rungs, probability * kept, step, steepness));
      }
      if (Double.isNaN(threshold) || population.evaluations() + population.size() > evaluations) {
        break;
      }
      probability *= kept;
      step = population.descend(threshold, step, true, draws);
      rungs.add(new Rung(threshold, step));
    }
    return Optional.empty();
  }

  int levels() {
    return rungs.size() + 1;
  }

  /** Roughly the variance of the logarithm of an estimate from so many chains. */
  double variance(double chains) {
    return VARIANCE_PER_LEVEL * steepness / chains;
  }

  /**
   * Takes a fresh population to the last level, and returns that level's probability. With the
   * thresholds and steps fixed beforehand, the estimate is unbiased. It is 0 if all chains die.
   */
  double follow(Population population, Draws draws) {
    population.scatter(draws);
    double reached = 1;
    for (Rung rung : rungs) {
      reached *= population.fractionWithin(rung.threshold());
      if (reached == 0) {
        break;
      }
      population.descend(rung.threshold(), rung.step(), false, draws);
    }
    return reached;
  }
}
