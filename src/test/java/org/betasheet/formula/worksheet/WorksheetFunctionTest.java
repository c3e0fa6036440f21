package org.betasheet.formula.worksheet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.betasheet.base.Names;
import org.betasheet.formula.Formula;
import org.betasheet.formula.FormulaBuilder;
import org.betasheet.formula.Operation;
import org.betasheet.formula.text.FormulaText;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The shape of the graphs. Their values are compared with Calc's in DifferentialIT. */
class WorksheetFunctionTest {
  private static final Names NAMES =
      new Names(IntStream.range(0, 64).mapToObj(i -> "x" + i).toList());
  private static final Set<Operation> BREAKS =
      Set.of(
          Operation.MIN,
          Operation.MAX,
          Operation.ABS,
          Operation.LESS,
          Operation.EQUAL,
          Operation.FLOOR);

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      textBlock =
          """
      x0^(1/3) + NORMDIST(x0; 1; 2) + FORECAST(x0; {1; 2}; {3; x1}) # 0
      SUM(MINVERSE({x0; 1; 0; 0 | 1; x1; 1; 0 | 0; 1; x2; 1 | 0; 0; 1; x3})) # 0
      IF(x0 <= 3; x1; x2) # 1
      MAX(1; x0; 2; 3) # 1
      ROUND(x0; 2) # 1
      IF(OR(x0 = ""; x0/x1 = ""); ""; x0) # 0
      MEDIAN(0; x0; 1) # 2
      c = IF(x0 < 9; "stocky"; "slender"); IF(c = "slender"; x1; x2) # 1
      m = MATCH(x0; {1; 2; 3}); INDEX({5; 6; 7; 8}; m + 1) - INDEX({5; 6; 7; 8}; m) # 3
      """)
  void hasNoMoreKinksAndJumpsThanTheFunction(String text, int breaks) {
    Formula formula = FormulaText.margin(text, NAMES);
    assertThat(
            IntStream.range(0, formula.size())
                .filter(i -> BREAKS.contains(formula.node(i).operation()))
                .count())
        .isEqualTo(breaks);
  }

  @Test
  void theManualListsEveryFunction() throws IOException {
    assertThat(List.of(Files.readString(Path.of("docs", "limit-states.md")).split("[ ,]+")))
        .containsAll(WorksheetFunction.spellings());
  }

  @Test
  void ranksListsOfEveryLength() {
    double[] x = new SplittableRandom(1).doubles(64).toArray();
    for (int n = 1; n <= 40; n++) {
      double[] sorted = Arrays.stream(x, 0, n).sorted().toArray();
      for (int rank = 1; rank <= n; rank++) {
        String text = "SMALL({" + String.join(";", NAMES.list().subList(0, n)) + "};" + rank + ")";
        assertThat(FormulaText.margin(text, NAMES).value(x)).isEqualTo(sorted[rank - 1]);
      }
    }
  }

  /** Against Commons Math's pivoted LU, on matrices whose first pivot is 0. */
  @Test
  void invertsWithoutPivoting() {
    double[] x = new SplittableRandom(2).doubles(64, -1, 1).toArray();
    x[0] = 0;
    for (int order = 2; order <= 8; order++) {
      int n = order;
      String matrix =
          IntStream.range(0, n)
              .mapToObj(i -> String.join(";", NAMES.list().subList(i * n, i * n + n)))
              .collect(Collectors.joining("|", "{", "}"));
      var lu =
          new LUDecomposition(
              MatrixUtils.createRealMatrix(
                  IntStream.range(0, n)
                      .mapToObj(i -> Arrays.copyOfRange(x, i * n, i * n + n))
                      .toArray(double[][]::new)));
      assertThat(FormulaText.margin("INDEX(MINVERSE(" + matrix + "); 1; 2)", NAMES).value(x))
          .isCloseTo(lu.getSolver().getInverse().getEntry(0, 1), within(1e-11));
      assertThat(FormulaText.margin("MDETERM(" + matrix + ")", NAMES).value(x))
          .isCloseTo(lu.getDeterminant(), within(1e-12));
    }
  }

  @Test
  void anOddRootIsTakenAlsoWhenItsDegreeIsBoundLater() {
    FormulaBuilder builder = new FormulaBuilder();
    Formula bound =
        builder.build(
            builder.include(
                FormulaText.margin("x0^(1/x1)", NAMES),
                i -> i == 0 ? builder.variable(0) : builder.constant(3)));
    assertThat(bound.value(-8)).isCloseTo(-2, within(1e-15));
    assertThat(bound.value(0)).isZero();
  }
}
