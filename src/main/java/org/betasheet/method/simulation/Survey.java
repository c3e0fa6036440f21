package org.betasheet.method.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.betasheet.formula.Terrain;
import org.betasheet.normal.StandardNormal;

/**
 * Finds out where a region's probability lies, before any of it is measured. A region that looks
 * plain to every search gets a quick survey; any sign of trouble gets it a thorough one.
 *
 * @param sightings one for each part that was found and matters; none if nothing was found
 * @param mixture covers all that was found
 * @param probability rough: the sum over the parts
 * @param plain whether the quick survey was enough
 * @param complete whether the ladders reach all that was found, as subset simulation needs
 */
record Survey(
    List<Sighting> sightings,
    Mixture mixture,
    double probability,
    boolean plain,
    boolean complete,
    long evaluations) {
  /** Trials go to each of these depths in turn, until the deeper ones cannot matter. */
  private static final double[] FLOORS = {1e-12, 1e-32, 1e-100, 1e-300};

  /** A part less likely than this share of the whole is left to the defensive component. */
  private static final double NEGLIGIBLE = 1e-5;

  /** The share of the standard normal itself, which bounds every weight. */
  private static final double DEFENSIVE_SHARE = 0.03;

  private static final double STRAY_SHARE = 0.2;

  /** How many standard deviations beyond beta a kink, pole or valley still counts as trouble. */
  private static final double REACH = 2.5;

  /** The work of a search for design points, in evaluations of its formula. */
  private static final double SEARCH_COST = 5000;

  static Survey of(Region region, Effort effort) {
    List<Region> parts = Parts.of(region);
    double searchWork = 0;
    for (Region part : parts) {
      searchWork += SEARCH_COST * part.margin().size();
    }
    boolean search = parts.size() == 1 || searchWork < effort.work();
    List<Sighting> sightings =
        each(parts, (part, k) -> search ? Sighting.byDesignPoints(part) : Sighting.unseen(part));
    sightings = tried(sightings, false, effort.part(0.35).stream(0));
    Survey quick = summary(region, sightings, 0);
    if (sightings.size() == 1 && looksPlain(sightings.get(0))) {
      Scouts scouts = quick.scouts(region, false, effort.part(0.1).stream(1));
      if (scouts.strays().isEmpty()) {
        return new Survey(
            quick.sightings,
            quick.mixture,
            quick.probability,
            true,
            true,
            quick.evaluations + scouts.evaluations());
      }
      quick = summary(region, sightings, scouts.evaluations());
    }
    long scouted = quick.evaluations - evaluations(sightings);
    sightings = tried(sightings, true, effort.part(0.45).stream(2));
    return summary(region, sightings, scouted).withStrays(region, effort.part(0.1).stream(3));
  }

  boolean foundNothing() {
    return probability == 0;
  }

  /**
   * The relative variance of one importance sample, as the checks of the parts' mixtures have it.
   */
  double variance() {
    double variance = 0;
    for (Sighting sighting : sightings) {
      variance +=
          sighting.probability() / probability * sighting.proposal().orElseThrow().variance();
    }
    return variance;
  }

  /** Whether an estimate is far less than the trial runs found in one part alone. */
  boolean contradicts(Finding finding) {
    for (Sighting sighting : sightings) {
      if (sighting.ladder().isPresent()) {
        double doubt = Math.sqrt(sighting.ladder().get().variance(sighting.chains()));
        if (finding.value() + 2 * finding.error() < sighting.probability() * Math.exp(-5 * doubt)) {
          return true;
        }
      }
    }
    return false;
  }

  private static boolean looksPlain(Sighting only) {
    double reach =
        Math.min(
            Transform.FARTHEST, REACH - StandardNormal.quantile(Math.min(only.probability(), 0.5)));
    return only.isSettled()
        && only.designPoints().size() <= 1
        && !new Terrain(only.part().transform().bounds(only.part().margin(), reach)).isIrregular();
  }

  /** Gives trial runs to the parts that need them: all at first, and then those that matter. */
  private static List<Sighting> tried(List<Sighting> known, boolean thorough, Effort effort) {
    List<Sighting> sightings = known;
    double total = total(known);
    Predicate<Sighting> matters =
        sighting ->
            !thorough
                || sighting.probability() == 0
                || sighting.probability()
                    > (sighting.isSettled() && known.size() > 1 ? 0.05 : 10 * NEGLIGIBLE) * total;
    Effort each = effort.part(1.0 / Math.max(1, known.stream().filter(matters).count()));
    for (int depth = 0; depth < FLOORS.length; depth++) {
      double floor = FLOORS[depth];
      boolean first = depth == 0;
      Effort round = each.part(first ? 0.55 : 0.15).stream(depth);
      sightings =
          each(
              sightings,
              (sighting, k) ->
                  (first ? matters.test(sighting) : sighting.ladder().isEmpty())
                      ? sighting.tried(
                          Math.min(
                              floor,
                              sighting.probability() > 0 ? NEGLIGIBLE * sighting.probability() : 1),
                          thorough,
                          round.stream(k))
                      : sighting);
      if (NEGLIGIBLE * total(sightings) > floor) {
        break;
      }
    }
    return sightings;
  }

  private static Survey summary(Region region, List<Sighting> all, long otherEvaluations) {
    double total = total(all);
    List<Sighting> kept = new ArrayList<>();
    List<Mixture.Component> components =
        new ArrayList<>(Mixture.crude(region.dimension()).times(DEFENSIVE_SHARE));
    boolean complete = true;
    for (Sighting sighting : all) {
      if (sighting.probability() > NEGLIGIBLE * total / all.size()) {
        kept.add(sighting);
        components.addAll(
            sighting.proposal().orElseThrow().mixture().times(sighting.probability() / total));
        complete &= sighting.ladder().isPresent();
      }
    }
    return new Survey(
        kept, Mixture.of(components), total, false, complete, evaluations(all) + otherEvaluations);
  }

  private Scouts scouts(Region region, boolean thorough, Effort effort) {
    int steps = thorough ? 200 : 40;
    long affordable = effort.points(region.cost() + mixture.cost()) / (steps + 16);
    int walkers =
        (int)
            Math.min(
                thorough ? Math.min(Blocks.SIZE, 25_000 / region.dimension()) : 32, affordable);
    return walkers < 2
        ? new Scouts(List.of(), 0)
        : Scouts.send(
            region,
            mixture,
            foundNothing() ? FLOORS[0] : probability,
            walkers,
            steps,
            new Draws(effort.seed(), 0));
  }

  private Survey withStrays(Region region, Effort effort) {
    Scouts scouts = scouts(region, true, effort);
    long spent = evaluations + scouts.evaluations();
    if (scouts.strays().isEmpty()) {
      return new Survey(sightings, mixture, probability, false, complete, spent);
    }
    Cloud cloud = scouts.strays().get(0);
    double rough = foundNothing() ? Proposal.firstOrder(cloud.mean()) : probability;
    Mixture strays = Proposal.ofStrays(cloud, scouts.strays().get(1), rough);
    return new Survey(
        sightings,
        mixture.blend(strays, foundNothing() ? 1 - DEFENSIVE_SHARE : STRAY_SHARE),
        rough,
        false,
        complete && !foundNothing(),
        spent);
  }

  private static double total(List<Sighting> sightings) {
    double total = 0;
    for (Sighting sighting : sightings) {
      total += sighting.probability();
    }
    return total;
  }

  private static long evaluations(List<Sighting> sightings) {
    long evaluations = 0;
    for (Sighting sighting : sightings) {
      evaluations += sighting.evaluations();
    }
    return evaluations;
  }

  private static <T> List<Sighting> each(List<T> items, BiFunction<T, Integer, Sighting> work) {
    return items.size() == 1
        ? List.of(work.apply(items.get(0), 0))
        : IntStream.range(0, items.size())
            .parallel()
            .mapToObj(k -> work.apply(items.get(k), k))
            .toList();
  }
}
