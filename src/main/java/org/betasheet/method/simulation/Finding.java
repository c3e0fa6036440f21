package org.betasheet.method.simulation;

/**
 * A probability as one technique found it, before it is judged fit to show.
 *
 * @param error the half-width of its 95% interval
 * @param undefined the part of the value that comes from points where the margin is undefined
 */
record Finding(
    double value, double error, double undefined, long evaluations, Technique technique) {
  /** The half-width of a normal 95% interval in standard deviations. */
  static final double STANDARD_ERRORS = 1.959963984540054;

  /** Tables and weights are good to well within this, which no error estimate includes. */
  private static final double ROUNDING = 1e-6;

  static Finding nothing(long evaluations, Technique technique) {
    return new Finding(0, 0, 0, evaluations, technique);
  }

  /** The coefficient of variation; infinite if nothing was found. */
  double cov() {
    return value > 0 ? error / STANDARD_ERRORS / value : Double.POSITIVE_INFINITY;
  }

  Finding after(long earlierEvaluations) {
    return new Finding(value, error, undefined, evaluations + earlierEvaluations, technique);
  }

  /** The conditional probability, where this is that of the event together with the condition. */
  Finding given(Finding condition) {
    double ratio = value / condition.value;
    return new Finding(
        ratio,
        Math.hypot(error, ratio * condition.error) / condition.value,
        undefined / condition.value,
        evaluations + condition.evaluations,
        technique);
  }

  /** Whether this is larger than the other by more than chance explains. */
  boolean exceeds(Finding other) {
    return value - other.value > 2 * Math.hypot(error, other.error) + ROUNDING * value;
  }
}
