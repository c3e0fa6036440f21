package org.betasheet.base;

import java.util.List;
import java.util.stream.Stream;

/**
 * A computed probability with its verdict.
 *
 * @param error absolute error: the half-width of a 95% interval where the method is random
 * @param evaluations how often the integrand or limit state was evaluated
 * @param warnings whole sentences, without a "Warning:" prefix
 */
public record Estimate(double value, double error, long evaluations, List<String> warnings) {
  public Estimate {
    warnings = List.copyOf(warnings);
  }

  /** A value from a closed form. */
  public static Estimate exact(double value) {
    return new Estimate(value, 0, 0, List.of());
  }

  public double relativeError() {
    return error == 0 ? 0 : error / value;
  }

  public Estimate withWarnings(List<String> more) {
    return new Estimate(
        value, error, evaluations, Stream.concat(warnings.stream(), more.stream()).toList());
  }
}
