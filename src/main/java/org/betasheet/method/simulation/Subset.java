package org.betasheet.method.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Subset simulation down each part's {@link Ladder}, repeated independently. The error comes from
 * the scatter between the repeats, so it includes all correlation within and between the levels. A
 * point that lies in several parts counts for each by a fraction.
 */
final class Subset implements Batches.Worker {
  private static final int LEAST_REPEATS = 24;
  private static final int LEAST_CHAINS = 4;

  /** Coordinates that the populations of one thread may have together. */
  private static final int MOST_COORDINATES = 2_000_000;

  private final Survey survey;
  private final List<Population> populations = new ArrayList<>();
  private final List<BlockMargin> parts = new ArrayList<>();
  private final BlockMargin whole;

  private Subset(Region region, Survey survey, int[] chains) {
    this.survey = survey;
    int capacity = Population.STATES * IntStream.of(chains).max().orElseThrow();
    whole = region.evaluator(capacity);
    for (int k = 0; k < chains.length; k++) {
      Region part = survey.sightings().get(k).part();
      populations.add(new Population(part, chains[k]));
      if (chains.length > 1) {
        parts.add(part.evaluator(capacity));
      }
    }
  }

  /** The work of reaching a relative variance of 1. The survey must be complete. */
  static double cost(Survey survey) {
    double cost = 0;
    for (Sighting sighting : survey.sightings()) {
      Ladder ladder = sighting.ladder().orElseThrow();
      cost +=
          sighting.probability()
              / survey.probability()
              * ladder.variance(1)
              * Population.STATES
              * ladder.levels()
              * sighting.part().cost();
    }
    return cost;
  }

  /** The estimate, from a survey that is complete. */
  static Finding estimate(Region region, Survey survey, Effort effort) {
    List<Sighting> sightings = survey.sightings();
    double levels = 0;
    for (Sighting sighting : sightings) {
      levels +=
          sighting.probability()
              / survey.probability()
              * (sighting.ladder().orElseThrow().levels() + 1);
    }
    long allowed = effort.points(region.cost());
    double enough =
        Math.min(
            Blocks.SIZE * Math.sqrt(sightings.size()),
            (double) MOST_COORDINATES / (Population.STATES * region.dimension()));
    double total = Math.min(enough, allowed / (LEAST_REPEATS * Population.STATES * levels));
    int[] chains = new int[sightings.size()];
    long perRepeat = 0;
    for (int k = 0; k < chains.length; k++) {
      chains[k] =
          (int)
              Math.max(LEAST_CHAINS, total * sightings.get(k).probability() / survey.probability());
      perRepeat +=
          (long) chains[k]
              * Population.STATES
              * (sightings.get(k).ladder().orElseThrow().levels() + 1);
    }
    return Batches.until(
            effort,
            LEAST_REPEATS,
            allowed / perRepeat,
            tally -> tally.finding(survey.probability(), Technique.SUBSET).cov(),
            () -> new Subset(region, survey, chains))
        .finding(survey.probability(), Technique.SUBSET);
  }

  @Override
  public Tally draw(long batch, Draws draws) {
    double sum = 0;
    double undefined = 0;
    long evaluations = 0;
    for (int k = 0; k < populations.size(); k++) {
      Population population = populations.get(k);
      double reached = survey.sightings().get(k).ladder().orElseThrow().follow(population, draws);
      Cloud inside = population.inside();
      evaluations += population.evaluations() + inside.size();
      if (reached > 0 && inside.size() > 0) {
        double[] margins = whole.at(inside.u(), inside.size());
        Tally tally = Tally.ofWeights(margins, fractions(inside, margins), inside.size());
        double factor = reached / survey.probability() * inside.size() / population.size();
        sum += factor * tally.sum();
        undefined += factor * tally.undefined();
      }
    }
    return Tally.of(sum, undefined, evaluations);
  }

  /** One over the number of parts that each point lies in. */
  private double[] fractions(Cloud inside, double[] wholeMargins) {
    double[] counts = new double[inside.size()];
    for (BlockMargin part : parts) {
      double[] margins = part.at(inside.u(), counts.length);
      for (int p = 0; p < counts.length; p++) {
        counts[p] += margins[p] <= 0 ? 1 : 0;
      }
    }
    Arrays.setAll(counts, p -> wholeMargins[p] > 0 ? 0 : 1 / Math.max(1, counts[p]));
    return counts;
  }
}
