package org.betasheet.method.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.betasheet.Sheets.row;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.betasheet.Sheets;
import org.betasheet.base.NoAnswerException;
import org.betasheet.sheet.cell.Grid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Limit states that defeat a plain local search. Each expected beta is elementary geometry. */
class DesignPointSearchTest {
  private static Grid standardNormals(int count) {
    return Sheets.grid(
        IntStream.rangeClosed(1, count)
            .mapToObj(i -> row("x" + i, "Normal", 0, 1))
            .toArray(Object[][]::new));
  }

  private static String joined(int from, int to, String term, String separator) {
    return IntStream.rangeClosed(from, to)
        .mapToObj(i -> term.replace("#", "" + i))
        .collect(Collectors.joining(separator));
  }

  private static double beta(int variables, String margin) {
    return Sheets.number("RELBETA", standardNormals(variables), margin);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      oscillation         | 3 - x2 + 20*(x1-x3)^2                          | 3
      zero gradient       | 8 - x1*x2*x3                                   | 3.4641016151377544
      saddle              | 5 - x2 - x1^2                                  | 2.179449471770337
      sphere              | 9 - x1^2 - x2^2 - x3^2                         | 3
      hollow sphere       | ABS(SQRT(x1^2+x2^2+x3^2) - 3) - 0.01           | 2.99
      triple root         | (3 - x1)^3                                     | 3
      steep               | EXP(10*(3 - x1)) - 1                           | 3
      saturating          | TANH(5*(3 - x1))                               | 3
      corner of three     | MAX(1 - x1; 2 - x2; 2 - x3)                    | 3
      narrow wedge        | 3 - x1 + 50*ABS(x2)                            | 3
      cone                | 3 - x1 + 2*SQRT(x2^2 + x3^2)                   | 3
      hidden branch       | MIN(6 - x1; 300 - 100*x2)                      | 3
      absolute product    | 12.5 - ABS(x1*x2)                              | 5
      indicator           | IF(AND(x1>3; x2>4); -1; 1)                     | 5
      jump                | 5 - x1 - IF(x2>1; 3; 0)                        | 2.23606797749979
      clipped at zero     | MAX(0; 3 - x1)                                 | 3
      failing and flat    | MAX(0; x1 - 2)                                 | -2
      staircase           | 3 - ROUND(x1; 1) - ROUND(x2; 1) + 0.01         | 2.1224985276791123
      coarse steps        | 2.5 - INT(x1)                                  | 3
      ripple              | 3 - x1 + 0.2*SIN(50*x2)^2                      | 3
      small island        | MIN(6 - x1; 1 - 2*EXP(-((x2-3)^2 + x3^2)*LN(2)/0.0025)) | 2.95
      smooth thin slab    | 6 - 12*EXP(-((x2-2)^2)*LN(2)/0.0001)           | 1.99
      edge of the domain  | SQRT(x1 + 0.5) + 3 - x2                        | 3.0413812651491097
      undefined beyond    | LN(x1 + 4) + 5                                 | 3.9932620530009144
      pole                | (30 + 3*x1)/(10 + 4*x2) - 1                    | 2.5
      far away            | 30 - x1 - 0.001*x2^2                           | 30
      failing origin      | x1^2 + x2^2 - 4                                | -2
      touches, then fails | (x1 - 2)^2*(4 - x1)                            | 4
      """)
  void findsTheNearestFailure(String kind, String margin, double expected) {
    assertThat(beta(3, margin)).as(kind).isCloseTo(expected, within(1e-6));
  }

  /** Each is x2 = f(x1), and the expected beta the least distance on a grid of 8,000,001 x1. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
      SIN(2.5*(x1+1.5)) + 2 - ((x1+1.5)^2 + 4)*(x2+1.5)/20 | 1.1851725
      4 - x2 - 6*EXP(-((x1-1.23)^2)/0.0001)                | 1.2236300
      3 - x2 + 0.5*SIN(20*x1)                              | 2.5012309
      3.3 - x2 - INT(2*x1)/4                               | 2.9584624
      8 - (x2+5)/(x1+3)                                    | 2.3566600
      """)
  void agreesWithAGridSearch(String margin, double expected) {
    assertThat(beta(2, margin)).isCloseTo(expected, within(1e-6));
  }

  @Test
  void findsTheOneBranchAmongHundredsThatGoverns() {
    assertThat(beta(300, "MIN(" + joined(1, 299, "5 - x#", ";") + "; 40 - 10*x300)"))
        .isCloseTo(4, within(1e-9));
  }

  @Test
  void findsTheCornerOfManyPlanes() {
    assertThat(beta(64, "MAX(" + joined(1, 64, "0.5 - x#", ";") + ")")).isCloseTo(4, within(1e-9));
  }

  @Test
  void restsOnManyKinksAtOnce() {
    assertThat(beta(30, "3 - x30 + " + joined(1, 29, "ABS(x#)", "+"))).isCloseTo(3, within(1e-9));
  }

  @Test
  void findsAGroupOfVariablesThatOnlyActsTogether() {
    // The product reaches 81 at 3 on each axis, which is nearer than the plane at 7.
    assertThat(
            beta(
                20,
                "MIN(7 - x20; 81 - x1*x2*x3*x4) + 0.000000000001*("
                    + joined(5, 19, "x#", "+")
                    + ")"))
        .isCloseTo(6, within(1e-6));
  }

  @Test
  void findsTheThinFailureInFrontOfAPole() {
    // g is negative only for x2 from -4 to -3.999, where no ray or slope leads.
    assertThat(beta(8, "6 - 0.006/(x2 + 4) - 0.000000001*(" + joined(3, 8, "x#", "+") + ")"))
        .isCloseTo(3.999, within(1e-6));
  }

  @Test
  void handlesAThousandLognormals() {
    Grid variables =
        Sheets.grid(
            IntStream.rangeClosed(1, 1000)
                .mapToObj(i -> row("x" + i, "Lognormal", 1, 0.2))
                .toArray(Object[][]::new));
    // By symmetry every variable is at 0.96 at the design point.
    double sigma = Math.sqrt(Math.log(1.04));
    double expected = Math.sqrt(1000) * (-sigma * sigma / 2 - Math.log(0.96)) / sigma;
    assertThat(Sheets.number("RELBETA", variables, joined(1, 1000, "x#", "+") + " - 960"))
        .isCloseTo(expected, within(1e-8));
  }

  @ParameterizedTest
  @CsvSource({
    "x1^2 + 1, impossible",
    "-1 - x1^2, certain",
    "(x1-3)^2, No design point",
    "SQRT(x1 - 1) - 2, undefined"
  })
  void refusesWhereThereIsNoDesignPoint(String margin, String reason) {
    assertThatThrownBy(() -> beta(1, margin))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining(reason);
  }

  @Test
  void boundsThatOnlyTouchAreNoFailure() {
    Grid variables =
        Sheets.grid(
            row("Name", "Distribution", "Lower", "Upper"),
            row("R", "Uniform", 1, 2),
            row("S", "Uniform", 0, 1));
    assertThatThrownBy(() -> Sheets.call("RELBETA", variables, "R - S"))
        .isInstanceOf(NoAnswerException.class)
        .hasMessageContaining("impossible");
  }

  @ParameterizedTest
  @CsvSource({
    "3 - x1*x2, second design point",
    "(30 + 3*x1)/(10 + 4*x2) - 1, division by zero",
    "3 - x1 - 0.01*LN(x2 + 1), undefined"
  })
  void saysWhatDeservesDoubt(String margin, String doubt) {
    assertThat(Sheets.explain("RELBETA", standardNormals(2), margin))
        .startsWith("Warning")
        .contains(doubt);
  }
}
