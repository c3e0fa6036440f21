package org.betasheet.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.betasheet.Sheets.call;
import static org.betasheet.Sheets.column;
import static org.betasheet.Sheets.grid;
import static org.betasheet.Sheets.number;
import static org.betasheet.Sheets.numberAt;
import static org.betasheet.Sheets.row;

import java.util.stream.IntStream;
import org.betasheet.Sheets;
import org.betasheet.base.BadInputException;
import org.betasheet.method.Analysis;
import org.betasheet.normal.StandardNormal;
import org.betasheet.sheet.cell.Grid;
import org.betasheet.sheet.function.Call;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The model functions on linear margins of normal variables, where everything has a closed form.
 */
class ModelFunctionsTest {
  // Phi(-3) and Phi(-2), from tables.
  private static final double TAIL_3 = 1.3498980316300946e-3;
  private static final double TAIL_2 = 2.2750131948179207e-2;

  private static final Grid TIE =
      grid(
          row("R", "Normal", 30, 3),
          row("S", "Normal", 15, 4),
          row("k", "Constant", 1),
          row("spare", "Normal", 7, 2));
  private static final Grid TWO_MODES = grid(row("Yield", "R - 21"), row("Overload", "23 - S"));

  @Test
  void designPointHasTheShapeOfItsNames() {
    Grid point = call("RELPOINT", grid(row("S", null, "r", "k", "spare")), TIE, "k*R - S");

    assertThat(point.rows()).isEqualTo(1);
    assertThat(numberAt(point, 0, 0)).isCloseTo(24.6, within(1e-9));
    assertThat(point.at(0, 1).isBlank()).isTrue();
    assertThat(numberAt(point, 0, 2)).isCloseTo(24.6, within(1e-9));
    assertThat(numberAt(point, 0, 3)).isEqualTo(1);
    assertThat(numberAt(point, 0, 4)).isEqualTo(7);
  }

  @ParameterizedTest
  @CsvSource({
    "RELPOINT, R, space=u, -1.8",
    "RELALPHA, R, '', -0.6",
    "RELALPHA, R, alpha=eurocode, 0.6",
    "RELALPHA, k, '', 0",
    "RELFACTOR, S, '', 1.64",
    "RELFACTOR, R, '', 1.2195121951219512",
    "RELFACTOR, spare, '', 1",
    "RELALPHA, S, method=fosm, 0.8"
  })
  void describesOneVariable(String function, String name, String options, double expected) {
    assertThat(number(function, name, TIE, "k*R - S", null, options))
        .isCloseTo(expected, within(1e-9));
  }

  @Test
  void aLoadWithANegativeSignIsStillALoad() {
    Grid hogging = grid(row("R", "Normal", 30, 3), row("M", "Normal", -15, 4));
    assertThat(number("RELFACTOR", "M", hogging, "R + M")).isCloseTo(1.64, within(1e-9));
  }

  @Test
  void importanceDoesNotDependOnRowOrderUnderCorrelation() {
    Grid reversed = grid(row("S", "Normal", 15, 4), row("R", "Normal", 30, 3));
    assertThat(number("RELALPHA", "R", reversed, "R - S", 0.5)).isCloseTo(-0.6, within(1e-9));
    assertThat(number("RELALPHA", "R", TIE, "R - S", 0.5)).isCloseTo(-0.6, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"1, 15", "-1, 2.142857142857143", "0.5, 4.160251471689219"})
  void correlationReachesPlusAndMinusOne(double rho, double beta) {
    assertThat(number("RELBETA", TIE, "R - S", grid(row("R", "S", rho))))
        .isCloseTo(beta, within(1e-9));
  }

  @Test
  void anUnusedRowFollowsWhatItIsCorrelatedWith() {
    assertThat(number("RELPOINT", "spare", TIE, "23 - S", grid(row("spare", "S", 0.5))))
        .isCloseTo(9, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource({"'', 30", "mode=1, 21", "mode=yield, 21", "mode=Overload, 30"})
  void describesTheGoverningModeUnlessTold(String options, double resistance) {
    assertThat(number("RELPOINT", "R", TIE, TWO_MODES, options))
        .isCloseTo(resistance, within(1e-9));
  }

  @Test
  void combinesModesAsTheSystemSays() {
    assertThat(number("RELPF", TIE, TWO_MODES))
        .isCloseTo(TAIL_2 + TAIL_3 - TAIL_2 * TAIL_3, withinPercentage(1e-8));
    assertThat(number("RELPF", TIE, TWO_MODES, "system=Yield & Overload"))
        .isCloseTo(TAIL_2 * TAIL_3, withinPercentage(1e-8));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "integrate", "mc"})
  void eachModeHasItsOwnTrueBeta(String method) {
    // |R - 30| exceeds 6 with twice the probability that FORM gives it.
    Grid betas =
        call("RELMODEBETA", TIE, column("6 - ABS(R - 30)", "23 - S", "R - 27"), "method=" + method);
    assertThat(StandardNormal.cdf(-numberAt(betas, 0, 0)))
        .isCloseTo(2 * TAIL_2, withinPercentage(4));
    assertThat(StandardNormal.cdf(-numberAt(betas, 1, 0))).isCloseTo(TAIL_2, withinPercentage(4));
  }

  @Test
  void betaStaysAccurateWhenFailureIsAllButCertain() {
    assertThat(number("RELBETA", TIE, column("R - 60", "R - 45"))).isCloseTo(-10, within(1e-8));
  }

  @Test
  void aModeThatCannotFailLeavesTheSystemToTheOthers() {
    Grid modes = column("R - 21", "1 + S^2", "k");
    assertThat(number("RELBETA", TIE, modes)).isCloseTo(3, within(1e-9));
    assertThat(Sheets.explain("RELBETA", TIE, modes)).contains("Limit state 2 can never fail");
  }

  @Test
  void fosmIsTheMeanOverTheStandardDeviationAtTheMeans() {
    Grid cable = grid(row("Y", "Lognormal", 38, 5.7), row("A", "Lognormal", 50, 5));
    assertThat(number("RELBETA", cable, "Y*A - 1200", "method=fosm"))
        .isCloseTo(700 / Math.hypot(50 * 5.7, 38 * 5), within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"method=fosm", "transform=moments"})
  void anUnusedRowNeedsNoMoments(String options) {
    Grid table =
        grid(
            row("Name", "Distribution", "Mean", "SD", "P1"),
            row("R", "Normal", 30, 3),
            row("wild", "StudentT", null, null, 1));
    assertThat(number("RELBETA", table, "R - 21", options)).isCloseTo(3, within(1e-9));
  }

  @Test
  void momentsUseThePhysicalCorrelation() {
    // With COV 1, a correlation r in normal space is 2^r - 1 between the lognormals.
    Grid pair = grid(row("a", "Lognormal", 1, 1), row("b", "Lognormal", 1, 1));
    Grid moments = call("RELMOMENTS", pair, column("a", "2*b - 5"), 0.5, "correlation=normal");

    assertThat(numberAt(moments, 1, 0)).isCloseTo(-3, within(1e-12));
    assertThat(numberAt(moments, 0, 2)).isCloseTo(2 * (Math.sqrt(2) - 1), within(1e-9));
    assertThat(numberAt(moments, 1, 2)).isCloseTo(4, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "method=form"})
  void evidenceConditionsTheResult(String options) {
    // Of the resistances between 21 and 30, those below 24 fail.
    double expected = (TAIL_2 - TAIL_3) / (0.5 - TAIL_3);
    assertThat(number("RELPFGIVEN", "AND(R>21; R<30)", TIE, "R - 24", options))
        .isCloseTo(expected, withinPercentage(0.01));
    assertThat(number("RELPFGIVEN", "R<30", TIE, "R - 24", "given=R>21;" + options))
        .isCloseTo(expected, withinPercentage(0.01));
  }

  @Test
  void theDesignPointRespectsTheEvidence() {
    assertThat(number("RELPOINT", "S", TIE, "R - S", "given=R>28")).isCloseTo(28, within(1e-7));
  }

  @Test
  void readsOptionsFromTwoColumnsInEitherPlace() {
    Grid options = grid(row("Option", "Value"), row("Alpha", "Eurocode"), row(), row("seed", null));
    assertThat(number("RELALPHA", "R", TIE, "R - S", options)).isCloseTo(0.6, within(1e-9));
    assertThat(number("RELALPHA", "R", TIE, "R - S", 0, options)).isCloseTo(0.6, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "mehtod=form | Did you mean \"method\"",
        "method=from | Did you mean \"form\"",
        "sorm | key=value",
        "method=mc; method=is | twice",
        "samples=1e13 | 1000000000",
        "samples=2.5 | whole",
        "cov=many | Enter a number",
        "mode=2 | from 1 to 1"
      })
  void namesWhatIsWrongWithAnOption(String options, String cure) {
    assertThatThrownBy(() -> call("RELBETA", TIE, "R - S", null, options))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cure);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "Method = Monte-Carlo , cov=5% | method=mc; cov=0.05",
        "method: \"Tvedt\" | method=sorm",
        "method=sorm;; | method=sorm"
      })
  void readsOptionsAsPeopleTypeThem(String typed, String clean) {
    assertThat(number("RELPF", TIE, "R - S^2/20", typed, 0))
        .isEqualTo(number("RELPF", TIE, "R - S^2/20", clean));
  }

  @Test
  void refusesAModelWithNothingRandom() {
    assertThat(call("RELCHECK", TIE, "k - 0.5").at(0, 0).text())
        .startsWith("Error")
        .contains("no random variable");
  }

  @Test
  void viewsOfOneModelShareOneAnalysis() {
    Analysis first = ModelReader.read(Call.of(TIE, Grid.of("R - S")), 0).analysis();
    assertThat(
            ModelReader.read(Call.of(TIE, Grid.of("R - S"), Grid.of("space=u; alpha=eurocode")), 0)
                .analysis())
        .isSameAs(first);
    assertThat(
            ModelReader.read(Call.of(TIE, Grid.of("R - S"), Grid.of("method=sorm")), 0).analysis())
        .isNotSameAs(first);
  }

  @Test
  void theReportKeepsItsLayout() {
    Grid report = call("RELREPORT", TIE, TWO_MODES);

    assertThat(IntStream.range(0, report.rows()).mapToObj(row -> report.at(row, 0).text()))
        .containsExactly(
            "Method",
            "Beta",
            "Pf",
            "Error of Pf (95%)",
            "Evaluations",
            "Warnings",
            "Design point of",
            "Sign of alpha",
            "",
            "Variable",
            "R",
            "S",
            "k",
            "spare",
            "",
            "Limit state",
            "Yield",
            "Overload");
    assertThat(IntStream.range(0, report.columns()).mapToObj(column -> report.at(9, column).text()))
        .containsExactly(
            "Variable",
            "Distribution",
            "Mean",
            "SD",
            "Nominal",
            "x*",
            "u*",
            "Alpha",
            "Share",
            "Factor");
    assertThat(IntStream.range(2, 10).mapToDouble(column -> numberAt(report, 11, column)).toArray())
        .containsExactly(new double[] {15, 4, 15, 23, 2, 1, 1, 23.0 / 15}, within(1e-9));
    assertThat(report.at(5, 1).text()).isEqualTo("OK");
    assertThat(report.at(6, 1).text()).isEqualTo("Overload");
    assertThat(numberAt(report, 16, 2)).isCloseTo(TAIL_3, withinPercentage(1e-8));
  }
}
