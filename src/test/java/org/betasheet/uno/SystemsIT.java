package org.betasheet.uno;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.betasheet.Sheets.row;

import com.sun.star.sheet.GoalResult;
import com.sun.star.sheet.XCellAddressable;
import com.sun.star.sheet.XGoalSeek;
import java.util.Arrays;
import org.betasheet.ReferenceIntegral;
import org.betasheet.uno.tools.Book;
import org.junit.jupiter.api.Test;

/**
 * The multinormal functions in Calc, with what only Calc can show: blanks, arrays and Goal Seek.
 */
class SystemsIT {
  /** The two members in series of the worked examples: one fails, and both fail. */
  private static final double EITHER = 0.04144731766;

  private static final double BOTH = 0.004052946235;

  @Test
  void readsRangesWithBlanksAndHeadings() {
    try (Book book = Calc.newBook()) {
      book.fill("A1", row("Mode", "Beta"), row("Left", 2), row("Right", 2));
      book.fill("D2", row(1), row(0.5, 1));
      assertThat(book.number("=SERIESPF(B1:B50;D2:E3;G1)"))
          .isCloseTo(EITHER, withinPercentage(1e-7));
      assertThat(book.number("=SYSTEMPF(\"Left & Right\";A1:B3;0.5)"))
          .isCloseTo(BOTH, withinPercentage(1e-7));
      assertThat(book.number("=MVNCDF(G2:G3;;D2:E3;B2:B3)"))
          .isCloseTo(BOTH, withinPercentage(1e-7));
      book.setArray("J1:K1", "=SERIESBOUNDS(B2:B3;D2:E3)");
      assertThat(book.number("K1")).isCloseTo(EITHER, withinPercentage(1e-7));
      book.set("J3", "=SERIESPF({3;3;3;3;3;3;3};-0.167)");
      assertThat(book.text("=RELWHY(J3)")).startsWith("Warning").contains("repaired");
      assertThat(book.error("=SERIESPF({3;3;3};-0.6)")).isEqualTo(502);
    }
  }

  /**
   * With correlations of 1/2 and betas of 0, each number of failed modes is as likely as any other.
   */
  @Test
  void aVoteAmongDuplicatedModesKeepsItsDigits() {
    // Each mode stands twice, so that no single common factor makes the matrix.
    Object[][] correlation = new Object[20][20];
    for (int i = 0; i < 20; i++) {
      for (int j = 0; j < 20; j++) {
        correlation[i][j] = i / 2 == j / 2 ? 1 : 0.5;
      }
    }
    try (Book book = Calc.newBook()) {
      book.fill("A1", boxed(new double[20]));
      book.fill("A2", correlation);
      book.set("V1", "=SYSTEMPF(\"atleast 12\";A1:T1;A2:T21)");
      assertThat(book.number("V1")).isCloseTo(5.0 / 11, withinPercentage(1e-3));
      assertThat(book.text("=RELWHY(V1)")).doesNotContain("Warning");
      assertThat(book.number("=SERIESPF(A1:B1;\"tol=1e-5\";W1)"))
          .isCloseTo(0.75, withinPercentage(1e-7));
    }
  }

  /** The reference probability is the goal, so its own beta must be found again. */
  @Test
  void goalSeekFindsABetaOfASampledSystem() {
    ReferenceIntegral integral = ReferenceIntegral.named("d10-2f-ser-b3.5");
    try (Book book = Calc.newBook()) {
      book.fill("A1", boxed(integral.betas()));
      book.fill(
          "A2",
          Arrays.stream(integral.covariance()).map(SystemsIT::boxed).toArray(Object[][]::new));
      book.set("A1", 2.9)
          .set("L1", "=NORMSINV(SERIESPF(A1:J1;A2:J11))-NORMSINV(L2)")
          .set("L2", integral.value());
      GoalResult found =
          Uno.as(XGoalSeek.class, book.document())
              .seekGoal(
                  Uno.as(XCellAddressable.class, book.cell("L1")).getCellAddress(),
                  Uno.as(XCellAddressable.class, book.cell("A1")).getCellAddress(),
                  "0");
      assertThat(found.Result).isCloseTo(integral.betas()[0], within(1e-3));
    }
  }

  private static Object[] boxed(double[] values) {
    return Arrays.stream(values).boxed().toArray();
  }
}
