package org.betasheet.sheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.betasheet.Sheets.call;
import static org.betasheet.Sheets.column;
import static org.betasheet.Sheets.explain;
import static org.betasheet.Sheets.grid;
import static org.betasheet.Sheets.number;
import static org.betasheet.Sheets.numberAt;
import static org.betasheet.Sheets.row;
import static org.betasheet.distribution.Rows.assertRelative;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.betasheet.sheet.cell.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class VariableFunctionsTest {
  private static final Grid TABLE =
      grid(
          row("Name", "Distribution", "Mean", "Lower", "Upper"),
          row("T", "Exponential", 2),
          row("U", "Uniform", null, 0, 4),
          row("k", "Constant", 3));
  private static final double[] TESTS = {
    31.2, 28.7, 35.1, 30.4, 33.8, 27.9, 32.5, 29.6, 36.4, 31.0
  };

  private static Grid data(DoubleStream values) {
    return column(values.boxed().toArray());
  }

  @Test
  void givesClosedFormsIntoTheTail() {
    assertRelative(number("RELCDF", 1e-200, "T", TABLE), 5e-201, 1e-12);
    assertRelative(number("RELINV", 1e-200, "t", TABLE), 2e-200, 1e-12);
    assertRelative(number("RELPDF", 600, "T", TABLE), Math.exp(-300) / 2, 1e-12);
    assertThat(number("RELCDF", -1, "T", TABLE)).isZero();
    assertThat(number("RELINV", 1, "U", TABLE)).isEqualTo(4);
    assertThat(number("RELINV", "5%", "k", TABLE)).isEqualTo(3);
  }

  @Test
  void crossesAColumnOfValuesWithARowOfNames() {
    Grid result = call("RELCDF", column(1, null, 3), grid(row("U", "T")), TABLE);
    assertThat(List.of(result.rows(), result.columns())).containsExactly(3, 2);
    assertRelative(numberAt(result, 2, 0), 0.75, 1e-14);
    assertRelative(numberAt(result, 0, 1), -Math.expm1(-0.5), 1e-14);
    assertThat(result.at(1, 0).isBlank()).isTrue();
  }

  @Test
  void namesWhatIsWrong() {
    assertThat(explain("RELINV", 1, "T", TABLE)).startsWith("Error: p is 1");
    assertThat(explain("RELINV", 5, "U", TABLE)).startsWith("Error: p is 5");
    assertThat(explain("RELPDF", 3, "k", TABLE)).contains("no density");
    assertThat(explain("RELCDF", 3, "Snow", TABLE)).contains("no variable named \"Snow\"");
    assertThat(explain("RELCDF", column(1, 2, 3), column("T", "U"), TABLE))
        .contains("different sizes");
    assertThat(explain("RELPERIOD", 3, 0)).startsWith("Error: n is 0");
    assertThat(explain("RELFIT", column(3, 3, 3))).contains("two different numbers");
    assertThat(explain("RELFIT", column(3, -1, 4), "LN")).contains("above 0", "-1");
    assertThat(explain("RELFIT", column(3, "<5", 4))).contains("row 2", "<5");
    assertThat(explain("RELFIT", column(3, 5, 4), "PERT")).contains("not fitted");
    assertThat(explain("RELFIT", column(1, 2, 3, 4, 5, 6), "StudentT")).contains("no maximum");
  }

  /** From mpmath at 500 digits. */
  @ParameterizedTest
  @CsvSource({
    "4.7, 50, 3.826313527769954",
    "3.8, 0.02, 4.678201249320887",
    "12, 50, 11.67178875132559",
    "40, 1e6, 39.65332730284261",
    "-3, 10, -11.20129254146529"
  })
  void convertsReferencePeriods(double beta, double n, double expected) {
    assertRelative(number("RELPERIOD", beta, n), expected, 1e-14);
  }

  /** From SciPy's log densities, maximised until the score vanished, and its kstest. */
  @ParameterizedTest
  @CsvSource({
    "Normal, 31.66, 2.62609976962, 51.6887660273, 0.169524892856",
        "Lognormal, 31.6592996004, 2.60362970065, 51.4157746195, 0.154464519236",
    "Gumbel, 31.6644310776, 2.80268598895, 51.1383205464, 0.109532313424",
        "GumbelMin, 31.5124640485, 3.33737955159, 53.5370721604, 0.207787280072",
    "Weibull, 31.5868060448, 3.0547236723, 52.9352850965, 0.199280532869",
        "Frechet, 31.7141122945, 3.03351075488, 51.2701327821, 0.107306637298",
    "Gamma, 31.66, 2.60634662167, 51.4925031033, 0.159568591911",
        "Rayleigh, 28.1543010428, 14.7169063595, 77.4431174617, 0.537576513988",
    "Exponential, 31.66, 31.66, 91.1010810891, 0.585730336214",
        "GEV, 31.6269325478, 2.59600658732, 53.0621015539, 0.123194198745",
    "Beta, 0.791958131784, 0.0691571815544, -21.499931566, 0.198671535727",
        "StudentT, 31.4908167886, 5.43795667443, 84.4195971581, 0.0870024492316"
  })
  void fitsAsSciPyDoes(String family, double mean, double sd, double aic, double distance) {
    DoubleStream values =
        switch (family) {
          case "Beta" -> DoubleStream.of(TESTS).map(x -> x / 40);
          case "StudentT" ->
              DoubleStream.concat(DoubleStream.of(TESTS), DoubleStream.of(22, 31.5, 40.5, 31.9));
          default -> DoubleStream.of(TESTS);
        };
    Grid fit = call("RELFIT", data(values), family);
    double error = List.of("GEV", "Beta", "StudentT").contains(family) ? 1e-6 : 1e-9;
    assertThat(fit.at(0, 0).text()).isEqualTo(family);
    double[] expected = {mean, sd, aic, distance};
    for (int i = 0; i < expected.length; i++) {
      assertRelative(numberAt(fit, 0, i + 1), expected[i], error);
    }
  }

  @Test
  void givesTheShapeOfAGev() {
    assertRelative(
        numberAt(call("RELFIT", data(DoubleStream.of(TESTS)), "GEV"), 0, 5), -0.10412514, 1e-6);
  }

  @ParameterizedTest
  @ValueSource(doubles = {1e-6, 1, 1e11})
  void ranksByAicInAnyUnit(double unit) {
    Grid fits = call("RELFIT", data(DoubleStream.of(TESTS).map(x -> x * unit)));
    assertThat(IntStream.range(0, fits.rows()).mapToObj(row -> fits.at(row, 0).text()))
        .containsExactly(
            "Gumbel",
            "Frechet",
            "Lognormal",
            "Gamma",
            "Normal",
            "Weibull",
            "GumbelMin",
            "Rayleigh",
            "Exponential");
  }

  @Test
  void passesOverHeadsAndFamiliesThatCannotApply() {
    Grid fits =
        call(
            "RELFIT",
            grid(row("Test", "fy (MPa)"), row("A1", -1), row("A2", "2,5"), row(), row("A3", 4.5)));
    assertThat(fits.rows()).isEqualTo(3);
    assertRelative(
        numberAt(call("RELFIT", column("fy", -1, "2,5", null, 4.5), "N"), 0, 1), 2, 1e-15);
  }

  @Test
  void warnsOfAPoorFit() {
    assertThat(
            explain(
                "RELFIT",
                data(IntStream.range(0, 60).mapToDouble(i -> 10 + 10 * (i % 2) + 0.01 * i))))
        .startsWith("Warning");
    assertThat(explain("RELFIT", data(DoubleStream.of(TESTS)))).isEqualTo("OK");
  }
}
