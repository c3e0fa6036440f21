package org.betasheet.method.simulation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.concurrent.ForkJoinPool;
import java.util.function.DoubleUnaryOperator;
import org.betasheet.ReferenceProblem;
import org.betasheet.model.Model;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RepeatabilityTest {
  @ParameterizedTest
  @CsvSource({
    "MC,rp38",
    "IS,calrel8_cutsets",
    "SUBSET,four_branch",
    "DIRECTIONAL,rp33",
    "INTEGRATE,rp33",
    "AUTO,rp14"
  })
  void theBitsDoNotDependOnTheNumberOfThreads(Technique technique, String id) throws Exception {
    Model model = Models.of(ReferenceProblem.named(id));
    Simulation.Result expected = Simulation.run(model, technique, Models.plan(0.02, 7));
    for (int threads : new int[] {1, 3, 8}) {
      ForkJoinPool pool = new ForkJoinPool(threads);
      try {
        assertThat(pool.submit(() -> Simulation.run(model, technique, Models.plan(0.02, 7))).get())
            .isEqualTo(expected);
      } finally {
        pool.shutdown();
      }
    }
  }

  @Test
  void anotherSeedGivesOtherSamples() {
    Model model = Models.of(ReferenceProblem.named("rp38"));
    assertThat(Simulation.run(model, Technique.AUTO, Models.plan(0.01, 1)))
        .isNotEqualTo(Simulation.run(model, Technique.AUTO, Models.plan(0.01, 2)));
  }

  /**
   * The margin is normal with a standard deviation of 2, so beta grows by half of what is added.
   */
  @ParameterizedTest
  @CsvSource({"AUTO,0.005", "IS,0.005", "MC,0.04", "DIRECTIONAL,0.02"})
  void commonRandomNumbersResolveASmallChange(Technique technique, double change) {
    DoubleUnaryOperator beta =
        added ->
            Simulation.run(
                    Models.standard(4, "series", 4 + added + "-x1-x2-x3-x4"),
                    technique,
                    SamplingPlan.DEFAULT)
                .beta();
    assertThat((beta.applyAsDouble(change) - beta.applyAsDouble(0)) / change)
        .isCloseTo(0.5, withinPercentage(15));
  }
}
