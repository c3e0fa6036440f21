package org.betasheet.method.simulation;

/**
 * How hard to try for one probability. Limits count work, never time.
 *
 * @param cov the target coefficient of variation
 * @param work the work allowed, in the nominal nanoseconds of {@link BlockEvaluator#cost}
 * @param evaluations the most evaluations allowed
 */
record Effort(double cov, double work, long evaluations, long seed) {
  /** About three seconds on two cores. */
  static final double DEFAULT_WORK = 6e9;

  /** Sampling aims below the target, so that being four times the target off is a freak. */
  private static final double MARGIN = 0.7;

  static Effort of(SamplingPlan plan) {
    return new Effort(
        plan.targetCov(),
        plan.samples().isPresent() ? Double.POSITIVE_INFINITY : plan.workShare() * DEFAULT_WORK,
        plan.samples().orElse(SamplingPlan.MOST_SAMPLES),
        plan.seed());
  }

  double aim() {
    return MARGIN * cov;
  }

  /** How many points are allowed at that cost each. */
  long points(double cost) {
    return (long) Math.min((double) evaluations, work / cost);
  }

  Effort part(double fraction) {
    return new Effort(cov, work * fraction, (long) (evaluations * fraction), seed);
  }

  /** A part for preparations, which need not grow with a large number of samples. */
  Effort preparation(double fraction) {
    return new Effort(cov, Math.min(work, DEFAULT_WORK), evaluations, seed).part(fraction);
  }

  Effort after(long evaluationsSpent) {
    return new Effort(cov, work, Math.max(0, evaluations - evaluationsSpent), seed);
  }

  Effort withCov(double target) {
    return new Effort(target, work, evaluations, seed);
  }

  /**
   * The same effort with random numbers that are independent of this one's and of other streams'.
   */
  Effort stream(long index) {
    return new Effort(cov, work, evaluations, Draws.mix(seed, index));
  }
}
