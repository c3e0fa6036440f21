package org.betasheet.method.system;

import java.util.List;
import java.util.Optional;
import org.betasheet.base.Estimate;
import org.betasheet.base.NoAnswerException;
import org.betasheet.model.SystemLogic;
import org.betasheet.normal.CommonCauses;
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
        .or(() -> DecisionDiagram.of(system).flatMap(this::withoutCutSets))
        .orElseThrow(
            () ->
                new NoAnswerException(
                    "The system can fail in too many ways to integrate them all. Simplify it, give"
                        + " one correlation for every pair, or sample the model with RELPF and"
                        + " method=auto."));
  }

  /** Common causes are quick unless the matrix is nearly singular, and then paths do better. */
  private Optional<Estimate> withoutCutSets(DecisionDiagram diagram) {
    // What the paths reach within the work limit, as measured on systems of 20 modes.
    double byPaths = diagram.hasFewPaths() ? 2e-6 * Math.sqrt(diagram.pathCount()) : 1;
    return CommonCauses.probability(modes, diagram, tolerance, byPaths)
        .or(() -> diagram.paths(modes).map(this::sum));
  }

  private Estimate sum(List<Outcome> outcomes) {
    return DisjointOutcomes.probability(modes, outcomes, tolerance);
  }
}
