package org.betasheet.method.simulation;

import java.util.List;
import java.util.Optional;
import org.betasheet.formula.Formula;
import org.betasheet.model.LimitState;
import org.betasheet.model.Model;
import org.betasheet.model.StandardSpace;
import org.betasheet.model.SystemLogic;

/** A model's events as regions. Each is joined with the evidence, if there is any. */
final class Events {
  private final Model model;
  private final Transform transform;
  private final Formula failure;
  private final Optional<Formula> observed;

  Events(Model model) {
    this.model = model;
    StandardSpace space = StandardSpace.of(model);
    transform = new Transform(space);
    failure = space.localise(model.systemMargin());
    observed = model.evidence().map(holds -> Logic.not(space.localise(holds)));
  }

  int dimension() {
    return transform.dimension();
  }

  Region failure() {
    return withEvidence(failure);
  }

  Region survival() {
    return withEvidence(Logic.not(failure));
  }

  /** Failure alone, for sampling side by side with {@link #evidence}. */
  Region failureRegardless() {
    return Region.of(transform, failure);
  }

  Optional<Region> evidence() {
    return observed.map(margin -> Region.of(transform, margin));
  }

  /** The evidence in the space of its own variables, which are often few enough to integrate. */
  Optional<Region> evidenceAlone() {
    return model
        .evidence()
        .map(
            holds -> {
              StandardSpace space =
                  StandardSpace.of(
                      new Model(
                          model.variables(),
                          model.correlation(),
                          List.of(new LimitState("", holds)),
                          SystemLogic.series(1),
                          Optional.empty()));
              return Region.of(new Transform(space), Logic.not(space.localise(holds)));
            });
  }

  private Region withEvidence(Formula margin) {
    return Region.of(
        transform, observed.map(evidence -> Logic.both(margin, evidence)).orElse(margin));
  }
}
