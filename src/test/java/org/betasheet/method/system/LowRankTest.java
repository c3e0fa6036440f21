package org.betasheet.method.system;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.util.MathArrays;
import org.betasheet.ReferenceIntegral;
import org.betasheet.Sheets;
import org.betasheet.base.Estimate;
import org.betasheet.model.SystemLogic;
import org.betasheet.normal.StandardNormal;
import org.betasheet.sheet.cell.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Modes in a plane, against the midpoint rule over the polar angle. */
class LowRankTest {
  private static final int FAN = 40;

  @Property(tries = 40, seed = "5")
  void aSingularMatrixMayBeTypedToAnyOfTenToSixteenDecimals(
      @ForAll long seed, @ForAll @IntRange(min = 10, max = 16) int decimals) {
    Random random = new Random(seed);
    int size = 4 + random.nextInt(5);
    double[] angles = random.doubles(size, 0, Math.pow(10, -random.nextInt(4))).toArray();
    angles[1] = angles[0];
    double[] betas = random.doubles(size, 3, 3.1).toArray();
    int needed = 1 + random.nextInt(size);
    double[][] typed = correlation(angles, 0);
    double scale = Math.pow(10, decimals);
    for (double[] row : typed) {
      Arrays.setAll(row, j -> Math.rint(row[j] * scale) / scale);
    }
    assertThat(
            Sheets.number(
                "SYSTEMPF", "atleast " + needed, Grid.of(new double[][] {betas}), Grid.of(typed)))
        .isCloseTo(atLeast(needed, angles, betas, 20_000), withinPercentage(0.01));
  }

  /** Nearly parallel modes once made the first guess of these outcomes far too small. */
  @Test
  void smallOutcomesAreNotOverlooked() {
    double[] angles = {0, 1.9169, 1.9169, 0, 1.216, 2.7759, 1.115, -0.0869};
    double[] betas = {3.2398, 2.5475, 2.7456, 2.9602, 3.0837, 3.1927, 3.1933, 2.7773};
    assertThat(pf("atleast 4", betas, correlation(angles, 0)))
        .isCloseTo(atLeast(4, angles, betas, 20_000), withinPercentage(0.01));
  }

  /** Only a far corner fails here, while many likelier-looking outcomes are empty. */
  @Test
  void aFarCornerIsFoundAmongEmptyOutcomes() {
    for (int seed = 0; seed < 12; seed++) {
      double[] angles = new Random(seed).doubles(9, 0, 2 * Math.PI).toArray();
      double[] betas = new double[9];
      Arrays.fill(betas, 8);
      double expected = atLeast(5, angles, betas, 400_000);
      assertThat(pf("atleast 5", betas, correlation(angles, 0)))
          .isCloseTo(expected, within(1e-4 * expected + 1e-300));
    }
  }

  /** Each mode beside the fan is independent of all others, and raises the rank by one. */
  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aSystemOfLowRankMayHaveAnyNumberOfCutSets(int beside) {
    double[] angles = new Random(1).doubles(FAN, 0, 5).toArray();
    double[] betas = new Random(2).doubles(FAN + beside, 2, 2.5).toArray();
    String fan =
        IntStream.rangeClosed(1, FAN)
            .mapToObj(Integer::toString)
            .collect(Collectors.joining(";", "ATLEAST(8;", ")"));
    String system = fan + List.of("", "|41", "|41|42").get(beside);
    double expected = atLeast(8, angles, betas, 20_000);
    for (int i = FAN; i < betas.length; i++) {
      expected += (1 - expected) * StandardNormal.cdf(-betas[i]);
    }
    assertThat(pf(system, betas, correlation(angles, beside)))
        .isCloseTo(expected, withinPercentage(0.01));
  }

  /** With the betas negated, 33 of 40 fail exactly where fewer than 8 did. */
  @Test
  void modesThatHaveFailedAtTheMeanCanRecover() {
    double[] angles = new Random(1).doubles(FAN, 0, 5).toArray();
    double[] betas = new Random(2).doubles(FAN, 0.3, 1).toArray();
    double[] negated = Arrays.stream(betas).map(beta -> -beta).toArray();
    assertThat(pf("atleast 33", negated, correlation(angles, 0)))
        .isCloseTo(1 - atLeast(8, angles, betas, 20_000), withinPercentage(0.01));
  }

  /** Fans in planes of their own are independent, so the numbers of their failed modes convolve. */
  @ParameterizedTest
  @CsvSource({"4, 5, 7", "4, 5, 10", "2, 20, 14", "8, 2, 8"})
  void aVoteAmongSeveralPlanesReachesItsTolerance(int planes, int each, int needed) {
    Random random = new Random(4);
    double[] betas = random.doubles(planes * each, 1, 2).toArray();
    double[][] loadings = new double[betas.length][2 * planes];
    double[] counts = {1};
    for (int plane = 0; plane < planes; plane++) {
      double[] angles = random.doubles(each, 0, 2).toArray();
      double[] own = Arrays.copyOfRange(betas, plane * each, (plane + 1) * each);
      double[] exactly = new double[each + 1];
      exactly[0] = 1;
      for (int i = 0; i < each; i++) {
        loadings[plane * each + i][2 * plane] = Math.cos(angles[i]);
        loadings[plane * each + i][2 * plane + 1] = Math.sin(angles[i]);
        exactly[i + 1] = atLeast(i + 1, angles, own, 20_000);
        exactly[i] -= exactly[i + 1];
      }
      counts = MathArrays.convolve(counts, exactly);
    }
    assertThat(pf("atleast " + needed, betas, ReferenceIntegral.correlationOf(loadings)))
        .isCloseTo(Arrays.stream(counts).skip(needed).sum(), withinPercentage(1e-3));
  }

  /** No half-plane holds more than half of the modes that go evenly round a circle. */
  @Test
  void aSystemWithManyCutSetsMayBeImpossible() {
    double[] angles = IntStream.range(0, FAN).mapToDouble(i -> 2 * Math.PI * i / FAN).toArray();
    double[] betas = new Random(2).doubles(FAN, 2, 2.5).toArray();
    assertThat(pf("atleast 21", betas, correlation(angles, 0))).isZero();
  }

  private static double pf(String system, double[] betas, double[][] correlation) {
    SystemLogic logic = SystemLogic.parse(system, Collections.nCopies(betas.length, ""));
    Estimate pf = LinearSystem.failureProbability(logic, betas, correlation, 1e-4);
    assertThat(pf.warnings()).isEmpty();
    return pf.value();
  }

  private static double[][] correlation(double[] angles, int beside) {
    double[][] rho = new double[angles.length + beside][angles.length + beside];
    for (int i = 0; i < rho.length; i++) {
      for (int j = 0; j < angles.length && i < angles.length; j++) {
        rho[i][j] = Math.cos(angles[i] - angles[j]);
      }
      rho[i][i] = 1;
    }
    return rho;
  }

  /** For positive betas, the system fails beyond the radius at which the last mode needed does. */
  private static double atLeast(int needed, double[] angles, double[] betas, int steps) {
    double sum = 0;
    double[] radii = new double[angles.length];
    for (int step = 0; step < steps; step++) {
      double angle = 2 * Math.PI * (step + 0.5) / steps;
      Arrays.setAll(radii, i -> betas[i] / Math.max(0, Math.cos(angle - angles[i])));
      Arrays.sort(radii);
      sum += Math.exp(-radii[needed - 1] * radii[needed - 1] / 2);
    }
    return sum / steps;
  }
}
