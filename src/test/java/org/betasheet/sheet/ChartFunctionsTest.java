package org.betasheet.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.betasheet.Sheets.row;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.betasheet.Sheets;
import org.betasheet.sheet.cell.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Expected values are moments and curves in closed form. */
class ChartFunctionsTest {
  private static final Grid CABLE =
      Sheets.grid(
          row("Y", "Lognormal", 38, 5.7), row("Q", "Constant", 1200), row("A", "Lognormal", 50, 5));
  private static final Grid PLANE =
      Sheets.grid(row("x", "Normal", 0, 1), row("y", "Normal", 0, 1), row("w", "Normal", 0, 1));

  @Test
  void aSampleHasAColumnForEachRowAndThenEachMargin() {
    Grid sample = Sheets.call("RELSAMPLE", 20_000, CABLE, Sheets.column("Y*A-Q", "Y-20"));
    assertThat(List.of(sample.rows(), sample.columns())).containsExactly(20_000, 5);
    assertThat(mean(sample, r -> r[0])).isCloseTo(38, withinPercentage(0.5));
    assertThat(Math.sqrt(mean(sample, r -> (r[2] - 50) * (r[2] - 50))))
        .isCloseTo(5, withinPercentage(2.5));
    assertThat(rows(sample))
        .allMatch(r -> r[1] == 1200 && r[3] == r[0] * r[2] - 1200 && r[4] == r[0] - 20);
  }

  @Test
  void aSampleFollowsCorrelationEvidenceAndSpace() {
    assertThat(mean(Sheets.call("RELSAMPLE", 20_000, PLANE, "3-x", 0.6), r -> r[0] * r[2]))
        .isCloseTo(0.6, within(0.04));
    Grid given = Sheets.call("RELSAMPLE", 5000, PLANE, "3-x", null, "given=x>0");
    assertThat(rows(given)).hasSize(5000).allMatch(r -> r[0] > 0);
    assertThat(mean(given, r -> r[0])).isCloseTo(Math.sqrt(2 / Math.PI), within(0.04));
    assertThat(
            mean(
                Sheets.call("RELSAMPLE", 20_000, CABLE, "Y*A-Q", null, "space=u"),
                r -> r[0] * r[0] + r[1]))
        .isCloseTo(1, within(0.05));
  }

  @Test
  void onlyTheSeedChangesTheFirstRows() {
    double first = Sheets.number("RELSAMPLE", 1, CABLE, "Y*A-Q");
    assertThat(Sheets.number("RELSAMPLE", 700, CABLE, "Y*A-Q")).isEqualTo(first);
    assertThat(Sheets.number("RELSAMPLE", 1, CABLE, "Y*A-Q", null, "seed=5")).isNotEqualTo(first);
  }

  @Test
  void undefinedMarginsAreReported() {
    assertThat(Sheets.explain("RELSAMPLE", 100, PLANE, "SQRT(x)"))
        .startsWith("Warning")
        .contains("undefined");
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, -3, 2.5, 100_001})
  void aCountOutOfRangeIsRefused(double count) {
    assertThat(Sheets.explain("RELSAMPLE", count, CABLE, "Y*A-Q"))
        .startsWith("Error")
        .contains("100,000");
  }

  @Test
  void theCableCurveRunsInOrderThroughItsDesignPoint() {
    List<double[]> curve = rows(Sheets.call("RELCONTOUR", "Y", "A", CABLE, "Y*A-Q"));
    assertThat(curve).hasSize(101).allMatch(r -> Math.abs(r[0] * r[1] - 1200) < 1e-6);
    assertThat(curve.get(50)[0]).isEqualTo(Sheets.number("RELPOINT", "Y", CABLE, "Y*A-Q"));
    double way = Math.signum(curve.get(100)[0] - curve.get(0)[0]);
    assertThat(curve.stream().mapToDouble(r -> way * r[0]).toArray())
        .isSorted()
        .doesNotHaveDuplicates();
  }

  @Test
  void eachLimitStateHasItsPairOfColumnsWithOtherVariablesAtTheirDesignValues() {
    // The first design point is (1, 1, 1), and the second curve has a corner at (2, 1).
    List<double[]> curves =
        rows(
            Sheets.call(
                "RELCONTOUR",
                "x",
                "y",
                PLANE,
                Sheets.column("3-x-y-w", "MAX(2-x;1-y)"),
                null,
                "space=u"));
    assertThat(curves)
        .allMatch(
            r -> Math.abs(r[0] + r[1] - 2) < 1e-6 && Math.abs(Math.max(2 - r[2], 1 - r[3])) < 1e-6);
    assertThat(
            List.of(
                curves.get(0)[2] + curves.get(100)[2], curves.get(0)[3] + curves.get(100)[3] + 2))
        .allMatch(sum -> Math.abs(sum - 8) < 1e-4);
  }

  @Test
  void standardSpaceIsUncorrelated() {
    // With correlation 0.6, y = 0.6 u1 + 0.8 u2.
    assertThat(rows(Sheets.call("RELCONTOUR", "x", "y", PLANE, "3-x-y", 0.6, "space=u")))
        .allMatch(r -> Math.abs(1.6 * r[0] + 0.8 * r[1] - 3) < 1e-6);
  }

  @Test
  void aSmallClosedCurveIsDrawnAllRound() {
    List<double[]> curve = rows(Sheets.call("RELCONTOUR", "x", "y", PLANE, "(x-2)^2+y^2-0.25"));
    assertThat(curve)
        .allMatch(r -> Math.abs(Math.hypot(r[0] - 2, r[1]) - 0.5) < 1e-6)
        .anyMatch(r -> r[0] > 2.49);
  }

  @Test
  void badAxesAreRefused() {
    assertThat(Sheets.explain("RELCONTOUR", "Y", "Q", CABLE, "Y*A-Q"))
        .startsWith("Error")
        .contains("constant");
    assertThat(Sheets.explain("RELCONTOUR", "Y", "y", CABLE, "Y*A-Q"))
        .startsWith("Error")
        .contains("different");
    assertThat(Sheets.explain("RELCONTOUR", "Y", "B", CABLE, "Y*A-Q"))
        .startsWith("Error")
        .contains("\"B\"");
  }

  private static List<double[]> rows(Grid grid) {
    return IntStream.range(0, grid.rows())
        .mapToObj(
            r ->
                IntStream.range(0, grid.columns())
                    .mapToDouble(c -> Sheets.numberAt(grid, r, c))
                    .toArray())
        .toList();
  }

  private static double mean(Grid grid, ToDoubleFunction<double[]> figure) {
    return rows(grid).stream().mapToDouble(figure).average().orElseThrow();
  }
}
