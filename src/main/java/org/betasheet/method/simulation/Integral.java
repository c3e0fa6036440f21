package org.betasheet.method.simulation;

/** A part of an integral, with a bound on its error and what it took. */
record Integral(double value, double error, double work, long evaluations) {
  static final Integral ZERO = new Integral(0, 0, 0, 0);

  /** What is known of an integral that ran out of work before covering its range. */
  static final Integral ABANDONED = new Integral(0, Double.POSITIVE_INFINITY, 0, 0);

  boolean isAbandoned() {
    return !(error < Double.POSITIVE_INFINITY);
  }

  Integral plus(Integral other) {
    return new Integral(
        value + other.value,
        error + other.error,
        work + other.work,
        evaluations + other.evaluations);
  }

  /** What it took, without the result. */
  Integral expense() {
    return new Integral(0, 0, work, evaluations);
  }
}
