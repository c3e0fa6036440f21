package org.betasheet.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;

/** Rows of a variables table in brief, such as "NORMAL MEAN=30 SD=3". */
public final class Rows {
  private Rows() {}

  public static DistributionSpec spec(String row) {
    List<String> words = List.of(row.split(" "));
    Statement statement = Statement.of(Family.valueOf(words.get(0)));
    for (String pair : words.subList(1, words.size())) {
      int equals = pair.indexOf('=');
      statement =
          statement.with(
              Quantity.valueOf(pair.substring(0, equals)),
              Double.parseDouble(pair.substring(equals + 1)));
    }
    return DistributionSpec.of(statement);
  }

  static Marginal marginal(String row) {
    return spec(row).marginal();
  }

  /** Asserts a relative error, down to the smallest normal double. */
  public static void assertRelative(double actual, double expected, double error) {
    assertThat(actual).isCloseTo(expected, within(error * Math.abs(expected) + Double.MIN_NORMAL));
  }
}
