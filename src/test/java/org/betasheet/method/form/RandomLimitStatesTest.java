package org.betasheet.method.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.betasheet.Sheets.row;

import java.util.List;
import java.util.SplittableRandom;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.betasheet.Sheets;
import org.betasheet.base.Names;
import org.betasheet.formula.Formula;
import org.betasheet.formula.text.FormulaText;
import org.betasheet.sheet.cell.Grid;

/** Random formulas with kinks, jumps and waves, against a polar grid that knows nothing of them. */
class RandomLimitStatesTest {
  private static final Grid VARIABLES =
      Sheets.grid(row("x", "Normal", 0, 1), row("y", "Normal", 0, 1));
  private static final List<String> SHAPES =
      List.of(
          "(@+@)",
          "(#*@*@)",
          "(#*@^2)",
          "(#*EXP(@/2))",
          "(2*SIN(@))",
          "MIN(@;@)",
          "MAX(@;@)",
          "(#*ABS(@))",
          "IF(@>#;@;@)");
  private static final double RANGE = 6;

  private static String formula(SplittableRandom random, int depth) {
    String shape = depth == 0 ? "(#*x+#*y+#)" : SHAPES.get(random.nextInt(SHAPES.size()));
    return Pattern.compile("[@#]")
        .matcher(shape)
        .replaceAll(
            mark ->
                mark.group().equals("@")
                    ? formula(random, depth - 1)
                    : "(" + random.nextInt(-150, 151) + "/100)");
  }

  /** The radius of the first ring of the grid with a failing point. */
  private static double nearestOnGrid(Formula margin) {
    for (double radius = 0.02; radius < RANGE; radius += 0.02) {
      for (int degrees = 0; degrees < 360; degrees += 2) {
        double angle = Math.toRadians(degrees);
        if (margin.value(radius * Math.cos(angle), radius * Math.sin(angle)) < 0) {
          return radius;
        }
      }
    }
    return RANGE;
  }

  @Property(seed = "5", tries = 200)
  void theDesignPointIsOnTheSurfaceAndNoGridPointFailsNearer(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    String text = "3.001+" + formula(random, random.nextInt(1, 4));
    Formula margin = FormulaText.margin(text, new Names(List.of("x", "y")));
    double grid = nearestOnGrid(margin);
    Assume.that(margin.value(0, 0) > 0 && grid < RANGE);

    double beta = Sheets.number("RELBETA", VARIABLES, text);
    Grid point = Sheets.call("RELPOINT", Sheets.column("x", "y"), VARIABLES, text);
    double x = Sheets.numberAt(point, 0, 0);
    double y = Sheets.numberAt(point, 1, 0);

    assertThat(beta)
        .as(text)
        .isLessThanOrEqualTo(grid + 1e-9)
        .isCloseTo(Math.hypot(x, y), within(1e-6));
    // On a jump g need not be zero, but some point just beside the design point must fail.
    assertThat(
            IntStream.range(0, 3600)
                .mapToDouble(i -> margin.value(x + 1e-4 * Math.cos(i), y + 1e-4 * Math.sin(i)))
                .min()
                .orElseThrow())
        .as(text)
        .isNegative();
  }
}
