package org.betasheet.method.form;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.betasheet.Sheets.row;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.betasheet.Sheets;

/** Beta belongs to the structure, not to the way that its table and limit state are written. */
class InvarianceTest {
  private static final List<String> FAMILIES =
      List.of("Normal", "Lognormal", "Gumbel", "Weibull", "Gamma", "Uniform");
  private static final List<String> MARGINS =
      List.of(
          "4*a - b - c",
          "a*b/10 - c/4",
          "3*a - SQRT(b^2 + c^2)",
          "MIN(3*a - b; 2.5*b - c)",
          "MAX(1.5*a - b; 1.5*a - c)",
          "IF(c>12; 2*a; 3*a) - b");

  /** A random model of three correlated variables with means near 10. */
  private record Structure(List<Object[]> rows, String margin, double correlation) {
    static Structure random(long seed) {
      SplittableRandom random = new SplittableRandom(seed);
      List<Object[]> rows =
          Stream.of("a", "b", "c")
              .map(
                  name ->
                      row(
                          name,
                          FAMILIES.get(random.nextInt(name.equals("a") ? 5 : 6)),
                          random.nextDouble(9, 11),
                          random.nextDouble(1.5, 2.5)))
              .toList();
      return new Structure(
          rows,
          MARGINS.get(random.nextInt(MARGINS.size())),
          random.nextBoolean() ? 0 : random.nextDouble(-0.2, 0.4));
    }

    double beta(List<Object[]> table, String g) {
      return Sheets.number("RELBETA", Sheets.grid(table.toArray(Object[][]::new)), g, correlation);
    }

    void assertSameBeta(List<Object[]> table, String g) {
      assertThat(beta(table, g)).isCloseTo(beta(rows, margin), within(1e-7));
    }
  }

  @Property(seed = "1", tries = 60)
  void rowOrder(@ForAll long seed) {
    Structure structure = Structure.random(seed);
    List<Object[]> shuffled = new ArrayList<>(structure.rows());
    Collections.shuffle(shuffled, new Random(seed));
    structure.assertSameBeta(shuffled, structure.margin());
  }

  @Property(seed = "2", tries = 60)
  void units(@ForAll long seed, @ForAll @IntRange(min = -6, max = 11) int exponent) {
    Structure structure = Structure.random(seed);
    List<Object[]> table = new ArrayList<>(structure.rows());
    Object[] a = table.get(0);
    double unit = Math.pow(10, exponent);
    table.set(0, row("a", a[1], unit * (double) a[2], unit * (double) a[3]));
    structure.assertSameBeta(table, structure.margin().replace("a", "(a/1E" + exponent + ")"));
  }

  @Property(seed = "3", tries = 60)
  void aPositiveFactorOnTheMargin(
      @ForAll long seed, @ForAll @IntRange(min = -30, max = 30) int exponent) {
    Structure structure = Structure.random(seed);
    structure.assertSameBeta(structure.rows(), "3E" + exponent + "*(" + structure.margin() + ")");
  }

  @Property(seed = "4", tries = 60)
  void unusedRowsAndConstants(@ForAll long seed, @ForAll @IntRange(max = 3) int position) {
    Structure structure = Structure.random(seed);
    List<Object[]> table = new ArrayList<>(structure.rows());
    table.add(position, row("spare", "Gumbel", 9, 2));
    table.add(position, row("fixed", "Constant", 5));
    assertThat(structure.beta(table, structure.margin()))
        .isEqualTo(structure.beta(structure.rows(), structure.margin()));
  }
}
