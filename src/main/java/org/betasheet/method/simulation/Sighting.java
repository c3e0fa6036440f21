package org.betasheet.method.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.betasheet.base.NoAnswerException;
import org.betasheet.method.form.DesignPoint;
import org.betasheet.method.form.DesignPointSearch;
import org.betasheet.method.form.DesignPoints;

/**
 * What is known of one part of a region from two searches that fail in different ways: the search
 * for design points, and trial runs of subset simulation.
 *
 * @param ladder absent if the trial runs did not reach the part
 * @param proposal absent if neither search found it
 * @param probability rough; 0 if neither search found it
 * @param chains how many chains the rough probability rests on
 */
record Sighting(
    Region part,
    List<double[]> designPoints,
    Optional<Ladder> ladder,
    Optional<Proposal> proposal,
    double probability,
    int chains,
    long evaluations) {

  /** The variance assumed for a mixture that could not be checked against a cloud. */
  private static final double UNCHECKED_VARIANCE = 10;

  private static final int QUICK_CHAINS = 64;
  private static final int LEAST_CHAINS = 8;
  private static final int MOST_RUNS = 16;

  /** Coordinates that all the points of a part's clouds may have together. */
  private static final int MOST_COORDINATES = 2_000_000;

  /** The levels that a trial is expected to need, for sharing out its allowance. */
  private static final int USUAL_LEVELS = 8;

  /** A part with only its design points known. */
  static Sighting byDesignPoints(Region part) {
    try {
      DesignPoints found = DesignPointSearch.run(part.transform().space(), part.margin());
      // Where the origin is inside, the design points mark the edge of the part and not its bulk.
      List<double[]> points =
          found.originFails() ? List.of() : found.points().stream().map(DesignPoint::u).toList();
      return new Sighting(
          part,
          points,
          Optional.empty(),
          points.isEmpty()
              ? Optional.empty()
              : Optional.of(new Proposal(Proposal.atDesignPoints(points), UNCHECKED_VARIANCE)),
          points.isEmpty() ? 0 : Proposal.firstOrder(points.get(0)),
          0,
          0);
    } catch (NoAnswerException noDesignPoint) {
      return unseen(part);
    }
  }

  static Sighting unseen(Region part) {
    return new Sighting(part, List.of(), Optional.empty(), Optional.empty(), 0, 0, 0);
  }

  /** Whether a simple mixture was checked and found good. */
  boolean isSettled() {
    return ladder.isPresent() && proposal.orElseThrow().variance() <= Proposal.GOOD_VARIANCE;
  }

  /** This with the result of trial runs that go no deeper than a probability of {@code floor}. */
  Sighting tried(double floor, boolean thorough, Effort effort) {
    long allowed = effort.points(part.cost());
    int most =
        Math.min(
            thorough ? Blocks.SIZE : QUICK_CHAINS,
            MOST_COORDINATES / (2 * Population.STATES * part.dimension()));
    int levels = probability > 0 ? 2 - (int) Math.log10(probability) : USUAL_LEVELS;
    int count =
        (int)
            Math.min(most, allowed / (3L * Population.STATES * Math.max(levels, USUAL_LEVELS / 2)));
    if (count < LEAST_CHAINS) {
      return this;
    }
    Population population = new Population(part, count);
    Optional<Ladder> found =
        Ladder.find(
            population, floor, allowed / 2 - population.size(), new Draws(effort.seed(), 0));
    if (found.isEmpty()) {
      return new Sighting(
          part,
          designPoints,
          ladder,
          proposal,
          probability,
          chains,
          evaluations + population.evaluations());
    }
    long runs =
        Math.min(
            allowed / (population.evaluations() + population.size()),
            MOST_COORDINATES / ((long) population.size() * part.dimension()));
    return repeated(
        found.get(), population, thorough ? (int) Math.min(MOST_RUNS, runs) : 2, thorough, effort);
  }

  /** Runs down the ladder again, fits a mixture to half of the runs and checks it on the others. */
  private Sighting repeated(
      Ladder found, Population population, int runs, boolean thorough, Effort effort) {
    List<Cloud> clouds = new ArrayList<>();
    double sum = 0;
    long spent = 0;
    for (int run = 0; run < Math.max(runs, 2); run++) {
      Draws draws = new Draws(effort.seed(), run + 1);
      double estimate =
          run == 0
              ? found.probability()
              : found.follow(population, draws) * population.fractionWithin(0);
      if (estimate > 0) {
        population.descend(0, found.step(), true, draws);
        clouds.add(population.inside());
      }
      sum += estimate;
      spent += population.evaluations();
    }
    double rough = sum / Math.max(runs, 2);
    int half = (clouds.size() + 1) / 2;
    Cloud cloud = Cloud.joined(clouds.subList(0, half));
    Cloud check = half < clouds.size() ? Cloud.joined(clouds.subList(half, clouds.size())) : cloud;
    return new Sighting(
        part,
        designPoints,
        Optional.of(found),
        Optional.of(Proposal.fit(cloud, check, designPoints, rough, thorough)),
        rough,
        clouds.size() * population.size() / Population.STATES,
        evaluations + spent);
  }
}
