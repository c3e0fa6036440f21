package org.betasheet.method.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ForkJoinPool;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.betasheet.RandomIntegral;
import org.betasheet.RandomModes;
import org.betasheet.ReferenceIntegral;
import org.betasheet.base.Estimate;
import org.betasheet.model.SystemLogic;
import org.betasheet.normal.StandardNormal;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LinearSystemTest {
  private static final double TOL = 1e-4;
  private static final double INF = Double.POSITIVE_INFINITY;
  private static final String BRIDGE = "1&2 | 3&4 | 1&5&4 | 3&5&2";

  @Property(tries = 120, seed = "1")
  void aSeriesSystemLiesWithinItsBounds(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 14) int size,
      @ForAll @DoubleRange(min = 0, max = 30) double beta) {
    RandomModes modes = RandomModes.of(seed, size, beta);
    double pf = pf("series", modes);
    SeriesBounds narrow = SeriesBounds.ditlevsen(modes.betas(), modes.correlation());
    SeriesBounds wide = SeriesBounds.simple(modes.betas(), modes.correlation());
    assertThat(pf).isBetween(narrow.lower() * (1 - TOL), narrow.upper() * (1 + TOL));
    assertThat(pf).isBetween(wide.lower() * (1 - TOL), wide.upper() * (1 + TOL));
  }

  @Property(tries = 40, seed = "2")
  void theOrderOfTheModesDoesNotMatter(
      @ForAll long seed,
      @ForAll @IntRange(min = 2, max = 8) int size,
      @ForAll @DoubleRange(min = 0, max = 6) double beta) {
    RandomModes modes = RandomModes.of(seed, size, beta);
    List<Integer> order = new ArrayList<>(IntStream.range(0, size).boxed().toList());
    Collections.shuffle(order, new Random(seed));
    RandomModes shuffled = modes.select(order.stream().mapToInt(Integer::intValue).toArray());
    for (String system : List.of("series", "parallel", "atleast 2")) {
      double pf = pf(system, modes);
      assertThat(pf(system, shuffled))
          .isCloseTo(pf, within(2 * ReferenceIntegral.promised(size) * pf + 1e-300));
    }
  }

  @Property(tries = 25, seed = "3")
  void failureAndSurvivalAddUpToOne(
      @ForAll long seed, @ForAll @DoubleRange(min = -2, max = 1) double beta) {
    RandomModes modes = RandomModes.of(seed, 5, beta);
    for (String system : List.of("series", "parallel", BRIDGE)) {
      Estimate survival =
          LinearSystem.survivalProbability(
              logic(system, 5), modes.betas(), modes.correlation(), TOL);
      assertThat(pf(system, modes) + survival.value()).isCloseTo(1, within(TOL));
    }
  }

  @Property(tries = 25, seed = "4")
  void cutSetsAgreeWithInclusionAndExclusion(
      @ForAll long seed, @ForAll @DoubleRange(min = 0, max = 8) double beta) {
    RandomModes modes = RandomModes.of(seed, 5, beta);
    double expected =
        pf("parallel", modes.select(0, 1))
            + pf("parallel", modes.select(2, 3, 4))
            - pf("parallel", modes);
    assertThat(pf("1&2 | 3&4&5", modes)).isCloseTo(expected, within(2 * TOL * expected + 1e-300));
  }

  /**
   * The slope is the density at the limit times the others' safety there, which is another
   * integral.
   */
  @ParameterizedTest
  @ValueSource(
      strings = {"d10-2f-ser-b3.5", "d20-3f-ser-b4", "d20-r4-ser-range-b4.5", "d5-gen-ser-b3"})
  void centralDifferencesGiveTheSlope(String id) {
    ReferenceIntegral integral = ReferenceIntegral.named(id);
    double[] betas = integral.betas();
    double[][] rho = integral.covariance();
    int[] others =
        IntStream.range(1, betas.length).filter(i -> Math.abs(rho[0][i]) < 0.999).toArray();
    double[] sds =
        Arrays.stream(others).mapToDouble(i -> Math.sqrt(1 - rho[0][i] * rho[0][i])).toArray();
    RandomModes given = new RandomModes(betas, rho).select(others);
    for (int a = 0; a < others.length; a++) {
      given.betas()[a] = (given.betas()[a] - rho[0][others[a]] * betas[0]) / sds[a];
      for (int b = 0; b < others.length; b++) {
        given.correlation()[a][b] =
            a == b
                ? 1
                : (given.correlation()[a][b] - rho[0][others[a]] * rho[0][others[b]])
                    / (sds[a] * sds[b]);
      }
    }
    double slope = -StandardNormal.density(betas[0]) * (1 - pf("series", given));
    for (double h : new double[] {1e-2, 1e-4, 1e-6}) {
      double[] up = betas.clone();
      double[] down = betas.clone();
      up[0] += h;
      down[0] -= h;
      double difference =
          pf("series", new RandomModes(up, rho)) - pf("series", new RandomModes(down, rho));
      assertThat(difference / (2 * h)).isCloseTo(slope, withinPercentage(0.5));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"series", "parallel", "atleast 2"})
  void theNumberOfCoresChangesNoDigit(String system)
      throws ExecutionException, InterruptedException {
    ReferenceIntegral integral = ReferenceIntegral.named("d10-2f-par-b3");
    RandomModes modes = new RandomModes(integral.betas(), integral.covariance());
    double expected = pf(system, modes);
    for (int cores : new int[] {1, 7}) {
      ForkJoinPool pool = new ForkJoinPool(cores);
      try {
        assertThat(pool.submit(() -> pf(system, modes)).get()).isEqualTo(expected);
      } finally {
        pool.shutdown();
      }
    }
  }

  /** With mode 5 certain or impossible, the bridge is a simpler system. */
  @ParameterizedTest
  @ValueSource(strings = {"d5-gen-ser-b3", "d5-r3-ser-b4", "d5-r1-ser", "m6-1f-series"})
  void infiniteBetasAreCertainOrImpossibleModes(String id) {
    ReferenceIntegral integral = ReferenceIntegral.named(id);
    RandomModes modes =
        new RandomModes(integral.betas(), integral.covariance()).select(0, 1, 2, 3, 4);
    RandomModes four = modes.select(0, 1, 2, 3);
    modes.betas()[4] = INF;
    assertThat(pf(BRIDGE, modes)).isCloseTo(pf("1&2|3&4", four), withinPercentage(0.02));
    assertThat(pf("series", modes)).isCloseTo(pf("series", four), withinPercentage(0.02));
    assertThat(pf("parallel", modes)).isZero();
    modes.betas()[4] = -INF;
    assertThat(pf(BRIDGE, modes)).isCloseTo(pf("(1|3)&(2|4)", four), withinPercentage(0.02));
    assertThat(pf("parallel", modes)).isCloseTo(pf("parallel", four), withinPercentage(0.02));
    assertThat(pf("series", modes)).isEqualTo(1);
  }

  @Test
  void aLargeSystemThatNeedsAnImpossibleModeCannotFail() {
    RandomIntegral integral = RandomIntegral.of(1, RandomIntegral.Kind.AT_LEAST, 60);
    double[] betas = new double[60];
    Arrays.fill(betas, 0, 31, INF);
    assertThat(pf("atleast 30", new RandomModes(betas, integral.correlation()))).isZero();
  }

  /** Perfectly correlated modes fail in the order of their betas. */
  @Test
  void perfectlyCorrelatedModesFailInTurn() {
    double[][] ones = new double[30][30];
    Arrays.stream(ones).forEach(row -> Arrays.fill(row, 1));
    double[] betas = IntStream.range(0, 30).mapToDouble(i -> 7 * i % 30 / 10.0 + 2).toArray();
    assertThat(pf("atleast 15", new RandomModes(betas, ones)))
        .isCloseTo(StandardNormal.cdf(-3.4), withinPercentage(1e-8));
  }

  @Test
  void survivalKeepsItsDigitsWhenFailureIsNearlyCertain() {
    ReferenceIntegral integral = ReferenceIntegral.named("d20-2f-par-b2");
    double[] betas = Arrays.stream(integral.betas()).map(beta -> -beta).toArray();
    assertThat(
            LinearSystem.survivalProbability(
                    SystemLogic.series(20), betas, integral.covariance(), TOL)
                .value())
        .isCloseTo(integral.value(), withinPercentage(0.01));
  }

  private static double pf(String system, RandomModes modes) {
    return LinearSystem.failureProbability(
            logic(system, modes.betas().length), modes.betas(), modes.correlation(), TOL)
        .value();
  }

  private static SystemLogic logic(String system, int size) {
    return SystemLogic.parse(system, Collections.nCopies(size, ""));
  }
}
