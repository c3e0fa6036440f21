package org.betasheet.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CrossingTest {
  @Test
  void noPathContradictsAOneWayVerdict() {
    SplittableRandom random = new SplittableRandom(2);
    int confirmed = 0;
    for (int trial = 0; trial < 30_000; trial++) {
      double[] from = random.doubles(3, -3, 3).toArray();
      double[] to = DoubleStream.of(from).map(x -> x + random.nextDouble(-2, 2)).toArray();
      Formula shape = RandomFormulas.next(random, 1 + trial % 6);
      Formula formula = minus(shape, shape.value(along(from, to, random.nextDouble())));
      double[] values =
          IntStream.rangeClosed(0, 60)
              .mapToDouble(k -> formula.value(along(from, to, k / 60.0)))
              .toArray();
      // Values that are zero but for rounding change sign at random.
      if (DoubleStream.of(values)
              .allMatch(value -> Double.isFinite(value) && Math.abs(value) > 1e-12)
          && isOneWay(formula, from, to)) {
        long crossings =
            IntStream.range(1, values.length)
                .filter(k -> values[k] > 0 != values[k - 1] > 0)
                .count();
        assertThat(crossings).as("trial %d", trial).isLessThan(2);
        confirmed += (int) crossings;
      }
    }
    assertThat(confirmed).isGreaterThan(5000);
  }

  private static boolean isOneWay(Formula formula, double[] from, double[] to) {
    double[] rates = IntStream.range(0, 3).mapToDouble(v -> to[v] - from[v]).toArray();
    Bounds bounds =
        new Bounds(
            formula,
            IntStream.range(0, 3).mapToDouble(v -> Math.min(from[v], to[v])).toArray(),
            IntStream.range(0, 3).mapToDouble(v -> Math.max(from[v], to[v])).toArray());
    return new Crossing(formula).isOneWay(bounds, rates, rates);
  }

  private static double[] along(double[] from, double[] to, double t) {
    return IntStream.range(0, 3).mapToDouble(v -> from[v] + t * (to[v] - from[v])).toArray();
  }

  private static Formula minus(Formula formula, double level) {
    FormulaBuilder builder = new FormulaBuilder();
    return builder.build(
        builder.apply(Operation.SUBTRACT, builder.include(formula), builder.constant(level)));
  }
}
