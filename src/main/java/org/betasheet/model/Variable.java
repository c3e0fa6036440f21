package org.betasheet.model;

import org.betasheet.distribution.DistributionSpec;
import org.betasheet.distribution.Marginal;

/** One row of a variables table. */
public record Variable(String name, DistributionSpec spec) {
  public Marginal marginal() {
    return spec.marginal();
  }
}
