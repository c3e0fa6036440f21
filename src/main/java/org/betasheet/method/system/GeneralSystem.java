package org.betasheet.method.system;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.betasheet.base.Estimate;
import org.betasheet.base.Lazy;
import org.betasheet.base.NoAnswerException;
import org.betasheet.model.SystemLogic;
import org.betasheet.normal.Arrangement;
import org.betasheet.normal.CommonCauses;
import org.betasheet.normal.Directions;
import org.betasheet.normal.DisjointOutcomes;
import org.betasheet.normal.Modes;
import org.betasheet.normal.OneFactor;
import org.betasheet.normal.Outcome;
import org.betasheet.normal.Sum;
import org.betasheet.normal.Tolerance;

/** Chooses how to integrate a system that is neither series nor parallel. */
final class GeneralSystem {
  /** Roughly the nanoseconds that it takes to prepare a cut set's samples, for each mode. */
  private static final double SET_UP = 2e4;

  private final SystemLogic system;
  private final Modes modes;
  private final Tolerance tolerance;
  private final Lazy<Optional<DecisionDiagram>> diagram;

  GeneralSystem(SystemLogic system, Modes modes, Tolerance tolerance) {
    this.system = system;
    this.modes = modes;
    this.tolerance = tolerance;
    diagram = new Lazy<>(() -> DecisionDiagram.of(system));
  }

  Estimate probability() {
    return OneFactor.of(modes.correlation())
        .flatMap(factor -> diagram.get().map(d -> factor.probability(modes, d)))
        .or(() -> Line.outcomes(system, modes).map(this::estimate))
        .or(this::withAnyMatrix)
        .orElseThrow(
            () ->
                new NoAnswerException(
                    "The system has too many cut sets to integrate them all, and sampling found no failure: it is impossible or very unlikely. Check the system, or simplify it."));
  }

  private Optional<Estimate> withAnyMatrix() {
    Optional<List<BitSet>> cutSets = CutSets.of(system);
    if (!Arrangement.suits(modes) || diagram.get().isEmpty()) {
      return sampled(cutSets);
    }
    return Arrangement.of(modes, diagram.get().orElseThrow().jumps())
        .orSampled(
            tolerance,
            SET_UP * modes.size() * cutSets.map(List::size).orElse(CutSets.MOST_SETS),
            () -> cutSets.map(this::disjointProducts).or(this::commonCauses),
            () -> sampled(cutSets));
  }

  private Optional<Estimate> sampled(Optional<List<BitSet>> cutSets) {
    return cutSets.map(sets -> disjointProducts(sets).estimate(tolerance)).or(this::withoutCutSets);
  }

  /** Common causes suit a matrix that is far from singular, and directions one of low rank. */
  private Optional<Estimate> withoutCutSets() {
    Optional<DecisionDiagram> listable = diagram.get().filter(DecisionDiagram::hasFewPaths);
    // What the paths reach within the work limit, as measured on systems of 20 modes.
    double byPaths = listable.map(d -> 2e-6 * Math.sqrt(d.pathCount())).orElse(1.0);
    return commonCauses()
        .flatMap(sum -> ifBetter(sum, byPaths))
        .or(
            () ->
                Directions.sum(modes, GateCounts.of(system, modes))
                    .flatMap(sum -> ifBetter(sum, byPaths)))
        .or(() -> listable.map(d -> estimate(d.paths())));
  }

  private Optional<Estimate> ifBetter(Sum sum, double error) {
    return sum.forecast(tolerance) <= Math.max(tolerance.relative(), error)
        ? Optional.of(sum.estimate(tolerance))
        : Optional.empty();
  }

  private Sum disjointProducts(List<BitSet> cutSets) {
    return DisjointOutcomes.sum(modes, DisjointProducts.of(cutSets, modes, tolerance), tolerance);
  }

  private Optional<Sum> commonCauses() {
    return diagram.get().flatMap(d -> CommonCauses.sum(modes, d));
  }

  private Estimate estimate(List<Outcome> outcomes) {
    return DisjointOutcomes.sum(modes, outcomes, tolerance).estimate(tolerance);
  }
}
