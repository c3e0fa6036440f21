package org.betasheet.method.simulation;

import java.util.OptionalDouble;
import java.util.OptionalLong;

/**
 * What the user asked of a sampled probability.
 *
 * @param cov the target coefficient of variation
 * @param samples the most evaluations; without {@code cov}, crude Monte Carlo draws exactly these
 */
public record SamplingPlan(OptionalDouble cov, OptionalLong samples, long seed) {
  public static final double DEFAULT_COV = 0.01;
  public static final long MOST_SAMPLES = 1_000_000_000;
  public static final SamplingPlan DEFAULT =
      new SamplingPlan(OptionalDouble.empty(), OptionalLong.empty(), 0);

  double targetCov() {
    return cov.orElse(DEFAULT_COV);
  }
}
