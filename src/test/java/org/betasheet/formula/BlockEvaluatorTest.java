package org.betasheet.formula;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BlockEvaluatorTest {
  @Test
  void blocksGiveTheValuesOfSinglePoints() {
    SplittableRandom random = new SplittableRandom(1);
    for (int trial = 0; trial < 2000; trial++) {
      Formula formula = RandomFormulas.next(random, trial % 12);
      BlockEvaluator evaluator = new BlockEvaluator(formula, 24);
      for (int count : new int[] {24, 7}) {
        double[][] x = new double[3][];
        // Halves bring ties and divisions by zero.
        Arrays.setAll(
            x,
            v ->
                random
                    .doubles(24, -2, 2)
                    .map(value -> random.nextBoolean() ? value : Math.rint(2 * value) / 2)
                    .toArray());
        double[] expected =
            IntStream.range(0, count)
                .mapToDouble(p -> formula.value(x[0][p], x[1][p], x[2][p]))
                .toArray();
        assertThat(Arrays.copyOf(evaluator.evaluate(x, count), count))
            .as("trial %d", trial)
            .isEqualTo(expected);
      }
    }
  }
}
