package org.betasheet.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.betasheet.Sheets.call;
import static org.betasheet.Sheets.column;
import static org.betasheet.Sheets.explain;
import static org.betasheet.Sheets.grid;
import static org.betasheet.Sheets.number;
import static org.betasheet.Sheets.numberAt;
import static org.betasheet.Sheets.row;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.util.List;
import java.util.stream.Stream;
import org.betasheet.ReferenceIntegral;
import org.betasheet.base.BadInputException;
import org.betasheet.sheet.cell.Cell;
import org.betasheet.sheet.cell.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Input as people type it. Expected values are closed forms or the worked examples' exact values.
 */
class SystemFunctionsTest {
  private static final double P2 = 0.022750131948179207;
  private static final double P3 = 0.0013498980316300945;
  private static final double EITHER = 0.04144731766;
  private static final double BOTH = 0.004052946235;
  private static final Grid TWO = column(2, 2);
  private static final Grid THREE = column(3, 3, 3);
  private static final Grid HALF = grid(row(1, 0.5), row(0.5, 1));
  private static final Grid COVARIANCE = grid(row(4, 2), row(2, 4));

  static Stream<Arguments> ordinaryInput() {
    return Stream.of(
        arguments("SERIESPF", EITHER, row(grid(row(2, 2)), 0.5)),
        arguments("SERIESPF", EITHER, row(TWO, grid(row(1, null), row(0.5, 1)))),
        arguments("SERIESPF", EITHER, row(TWO, grid(row(1, 0.5), row(null, 1)), "tol=1e-6")),
        arguments("SERIESPF", EITHER, row(column("Beta", " 2 ", null, "2,0", null), "50%")),
        arguments("SERIESPF", EITHER, row(grid(row("Mode", "β"), row("a", 2), row("b", 2)), HALF)),
        arguments("SERIESPF", EITHER, row(column(2, "inf", 2), 0.5)),
        arguments("SERIESPF", P2 * (2 - P2), row(TWO, "tol=1e-5")),
        arguments("SERIESPF", P2 * (2 - P2), row(TWO, grid(row("tol", 0.001)))),
        arguments("SERIESPF", P2 * (2 - P2), row(TWO, 0, 0)),
        arguments("SERIESPF", P2 * (2 - P2), row(TWO, "tol=1e-5", 0)),
        arguments("MVNCDF", BOTH, row(6, 10, COVARIANCE, "tol=1e-6", 0)),
        arguments("SERIESPF", 2 * P2, row(TWO, -1)),
        arguments("SERIESPF", P3, row(3)),
        arguments("PARALLELPF", BOTH, row(TWO, HALF)),
        arguments("PARALLELPF", P3, row(column(2, 3, -1e99), 1)),
        arguments("SYSTEMPF", BOTH, row("a & b", grid(row("a", "b"), row(2, 2)), 0.5)),
        arguments("SYSTEMPF", P2, row(2, column(3, 2, 1), 0.5)),
        arguments("SYSTEMPF", P3 * P3 * (3 - 2 * P3), row("system=at least 2", THREE)),
        arguments("MVNCDF", BOTH, row(6, 10, COVARIANCE)),
        arguments("MVNCDF", BOTH, row(grid(row(6, 6)), column(10, 10), COVARIANCE, "tol=1e-6")),
        arguments("MVNCDF", BOTH, row(column(null, "Inf"), null, HALF, TWO)),
        arguments("MVNCDF", BOTH, row(column(-2, -2), null, HALF, column("−∞", -1e99))),
        arguments("MVNCDF", P2, row(column(-2, null), null, HALF)),
        arguments("MVNCDF", P2 * P3, row(column(-4, -9), null, grid(row(4, 9)))),
        arguments("MVNCDF", P2 * P3, row(column(-2, -3, null, null), 0, 0)),
        arguments("MVNCDF", P2, row(6, 10, 4)),
        arguments("MVNCDF", P2, row(column(-2, 5), column(0, 5), grid(row(1, 0), row(0, 0)))),
        arguments("MVNCDF", 0, row(column(-2, 4), column(0, 5), grid(row(1, 0), row(0, 0)))),
        arguments("MVNCDF", 0, row(TWO, null, HALF, column(0, 2))));
  }

  @ParameterizedTest
  @MethodSource
  void ordinaryInput(String function, double expected, Object[] arguments) {
    assertThat(number(function, arguments)).isCloseTo(expected, within(1e-9 * expected));
    assertThat(explain(function, arguments)).isEqualTo("OK");
  }

  static Stream<Arguments> badInput() {
    Grid indefinite = grid(row(1, 0.9, -0.9), row(0.9, 1, 0.9), row(-0.9, 0.9, 1));
    Grid tooMany = Grid.of(1001, 1, (row, column) -> Cell.of(3));
    return Stream.of(
        arguments("SERIESPF", "rows 1, 2, 3 contradict", row(THREE, indefinite)),
        arguments("SERIESPF", "modes 1 and 2 is 1.4", row(TWO, grid(row(1, 1.4), row(1.4, 1)))),
        arguments("SERIESPF", "symmetric", row(TWO, grid(row(1, 0.4), row(0.5, 1)))),
        arguments("SERIESPF", "use MVNCDF", row(TWO, COVARIANCE)),
        arguments("SERIESPF", "from -0.5 to 1", row(THREE, -0.51)),
        arguments("SERIESPF", "is 50.", row(TWO, 50)),
        arguments("SERIESPF", "2 rows, but there are 3", row(THREE, HALF)),
        arguments("SERIESPF", "position 1 is \"n/a\"", row(column("n/a", 3))),
        arguments("SERIESPF", "no betas", row(column(null, null))),
        arguments("SERIESPF", "one row or one column", row(HALF)),
        arguments("SERIESPF", "position 2 is blank", row(grid(row("a", 2), row("b", null)))),
        arguments("SERIESPF", "1,000", row(tooMany)),
        arguments(
            "SERIESPF",
            "another order",
            row(grid(row("a", 2), row("b", 3)), grid(row("b", "a"), row(1, 0.5), row(0.5, 1)))),
        arguments("SERIESPF", "not an option", row(TWO, "method=mc")),
        arguments("SERIESPF", "tol is 0", row(TWO, 0.5, "tol=0")),
        arguments("SERIESBOUNDS", "ditlevsen, simple", row(TWO, "bounds=narrow")),
        arguments("SYSTEMPF", "from 1 to 3", row("1&4", THREE)),
        arguments("SYSTEMPF", "before the betas", row(THREE, 0.5)),
        arguments("SYSTEMPF", "position 2 is blank", row("1&2", column(3, null, 3))),
        arguments("SYSTEMPF", "position 1 is blank", row("1&2", column(null, 3, 3))),
        arguments("MVNCDF", "1,000", row(tooMany)),
        arguments("MVNCDF", "3 upper limits for 2", row(THREE, null, HALF)),
        arguments("MVNCDF", "2 means for 3", row(THREE, TWO)),
        arguments("MVNCDF", "mean in position 2 is blank", row(TWO, column(1, null))),
        arguments("MVNCDF", "single value", row(TWO, null, 0.5)),
        arguments("MVNCDF", "variance of variable 1 is -4", row(1, 0, -4)),
        arguments("MVNCDF", "not SDs", row(TWO, null, grid(row(2, 3), row(3, 2)))),
        arguments("MVNCDF", "at most 0", row(TWO, null, grid(row(0, 0.1), row(0.1, 2)))),
        arguments("MVNCDF", "above its upper limit", row(TWO, null, HALF, column(0, 3))));
  }

  @ParameterizedTest
  @MethodSource
  void badInput(String function, String cause, Object[] arguments) {
    assertThatThrownBy(() -> call(function, arguments))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  /** Rounding changes the probability by about the rounding of a correlation times beta squared. */
  @Test
  void aSingularMatrixTypedToFewDigitsIsRepairedWithAWarning() {
    for (String id :
        List.of("m20-rank2-series", "d20-r3-ser-b3", "m60-rank2-series", "m10-rank3-series-b4")) {
      ReferenceIntegral integral = ReferenceIntegral.named(id);
      double[][] exact = integral.covariance();
      Grid betas = Grid.of(new double[][] {integral.betas()});
      for (double unit : new double[] {1e3, 1e4}) {
        Grid typed =
            Grid.of(
                exact.length,
                exact.length,
                (i, j) -> Cell.of(Math.rint(exact[i][j] * unit) / unit));
        assertThat(number("SERIESPF", betas, typed))
            .isCloseTo(integral.value(), withinPercentage(200 / unit));
        assertThat(explain("SERIESPF", betas, typed)).startsWith("Warning").contains("repaired");
      }
    }
  }

  /** Three directions 120 degrees apart have correlations of -0.5; beyond that no matrix exists. */
  @Test
  void theDigitsTypedSayHowMuchRoundingExplains() {
    assertThat(explain("SERIESPF", THREE, triangle(-0.333, -0.667, -0.481))).startsWith("Warning");
    assertThat(explain("SERIESPF", THREE, triangle(-0.333, -0.667, -0.483))).startsWith("Error");
    assertThat(explain("SERIESPF", THREE, triangle(-0.333333, -0.666667, -0.481001)))
        .startsWith("Error");
    assertThat(explain("SERIESPF", THREE, triangle(-0.5, -0.5, -0.5 - 1e-11))).isEqualTo("OK");
    assertThat(explain("SERIESPF", column(3, 3, 3, 3, 3, 3, 3), -0.167)).startsWith("Warning");
  }

  @Test
  void aSlipAmongRoundedEntriesIsNamed() {
    double[][] exact = ReferenceIntegral.named("m20-rank2-series").covariance();
    Grid typed =
        Grid.of(
            20,
            20,
            (i, j) -> Cell.of(Math.rint(exact[i][j] * 1e3) / (i * j == 15 * 16 ? -1e3 : 1e3)));
    assertThat(explain("SERIESPF", Grid.of(20, 1, (i, j) -> Cell.of(4)), typed))
        .startsWith("Error")
        .contains("row 17 ");
  }

  @Test
  void aCovarianceTypedToFewDigitsIsRepaired() {
    Grid means = column(-144, -3.256, -0.09456);
    Grid typed =
        grid(row(4782, 92.34, 2.826), row(92.34, 2.002, 0.05198), row(2.826, 0.05198, 0.001700));
    assertThat(1 - number("MVNCDF", 0, means, typed)).isCloseTo(0.02060464, withinPercentage(0.1));
    assertThat(explain("MVNCDF", 0, means, typed)).startsWith("Warning");
  }

  @Test
  void boundsOfTwoModesAreExactAndSimpleOnesAreNot() {
    Grid narrow = call("SERIESBOUNDS", TWO, 0.5);
    assertThat(List.of(numberAt(narrow, 0, 0), numberAt(narrow, 0, 1)))
        .allSatisfy(bound -> assertThat(bound).isCloseTo(EITHER, withinPercentage(1e-7)));
    Grid wide = call("SERIESBOUNDS", column(3, 2), 0.5, "bounds=simple");
    assertThat(numberAt(wide, 0, 0)).isCloseTo(P2, withinPercentage(1e-10));
    assertThat(numberAt(wide, 0, 1)).isCloseTo(P2 + P3 - P2 * P3, withinPercentage(1e-10));
    assertThat(numberAt(call("SERIESBOUNDS", column(3, 2), -0.5, "bounds=simple"), 0, 1))
        .isCloseTo(P2 + P3, withinPercentage(1e-10));
  }

  /**
   * With a correlation of one half, each of 1,001 exchangeable variables is as likely the least.
   */
  @Test
  void aThousandModesAreWithinTheLimit() {
    assertThat(number("PARALLELPF", Grid.of(1000, 1, (row, column) -> Cell.of(0)), 0.5))
        .isCloseTo(1 / 1001.0, withinPercentage(1e-7));
  }

  @Test
  void aFinerToleranceGivesMoreDigits() {
    ReferenceIntegral integral = ReferenceIntegral.named("d10-2f-ser-b3.5");
    assertThat(
            number(
                "SERIESPF",
                Grid.of(new double[][] {integral.betas()}),
                Grid.of(integral.covariance()),
                "tol=1e-6"))
        .isCloseTo(integral.value(), withinPercentage(1e-4));
  }

  private static Grid triangle(double r12, double r13, double r23) {
    return grid(row(1), row(r12, 1), row(r13, r23, 1));
  }
}
