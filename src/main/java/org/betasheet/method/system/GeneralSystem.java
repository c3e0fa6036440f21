package org.betasheet.method.system;

import java.util.List;
import java.util.Optional;
import org.betasheet.base.Estimate;
import org.betasheet.base.NoAnswerException;
import org.betasheet.model.SystemLogic;
import org.betasheet.normal.CommonCauses;
import org.betasheet.normal.Directions;
import org.betasheet.normal.DisjointOutcomes;
import org.betasheet.normal.Modes;
import org.betasheet.normal.OneFactor;
import org.betasheet.normal.Outcome;
import org.betasheet.normal.Tolerance;

/** Chooses how to integrate a system that is neither series nor parallel. */
final class GeneralSystem {
  private final SystemLogic system;
  private final Modes modes;
  private final Tolerance tolerance;

  GeneralSystem(SystemLogic system, Modes modes, Tolerance tolerance) {
    this.system = system;
    this.modes = modes;
    this.tolerance = tolerance;
  }

  Estimate probability() {
    return OneFactor.of(modes.correlation())
        .flatMap(
            factor -> DecisionDiagram.of(system).map(diagram -> factor.probability(modes, diagram)))
        .or(() -> Line.outcomes(system, modes).map(this::sum))
        .or(() -> CutSets.of(system).map(sets -> sum(DisjointProducts.of(sets, modes, tolerance))))
        .or(this::withoutCutSets)
        .orElseThrow(
            () ->
                new NoAnswerException(
                    "The system has too many cut sets to integrate them all, and sampling found no failure: it is impossible or very unlikely. Check the system, or simplify it."));
  }

  /** Common causes suit a matrix that is far from singular, and directions one of low rank. */
  private Optional<Estimate> withoutCutSets() {
    Optional<DecisionDiagram> diagram = DecisionDiagram.of(system);
    Optional<DecisionDiagram> listable = diagram.filter(DecisionDiagram::hasFewPaths);
    // What the paths reach within the work limit, as measured on systems of 20 modes.
    double byPaths = listable.map(d -> 2e-6 * Math.sqrt(d.pathCount())).orElse(1.0);
    return diagram
        .flatMap(d -> CommonCauses.probability(modes, d, tolerance, byPaths))
        .or(() -> Directions.probability(modes, GateCounts.of(system, modes), tolerance, byPaths))
        .or(() -> listable.map(d -> sum(d.paths())));
  }

  private Estimate sum(List<Outcome> outcomes) {
    return DisjointOutcomes.probability(modes, outcomes, tolerance);
  }
}
