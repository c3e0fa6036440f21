package org.betasheet.uno.tools;

import static org.assertj.core.api.Assertions.assertThat;
import static org.betasheet.Sheets.row;

import java.nio.file.Path;
import org.betasheet.uno.Calc;
import org.junit.jupiter.api.Test;

class DemoIT {
  /** The exact values are 2.0414182 and 0.02060464. */
  @Test
  void theExampleShowsTheCantileversSystemResults() {
    try (Book book = Calc.office().open(Path.of("target/examples/textbook.ods").toAbsolutePath())) {
      assertThat(Demo.results(book))
          .anyMatch(line -> line.matches(".*System beta, second moments +2\\.041"))
          .anyMatch(line -> line.matches(".*System Pf, second moments +0\\.0206"))
          .noneMatch(line -> line.contains("Err"));
    }
  }

  @Test
  void anErrorInAUsersWorkbookComesWithItsReason() {
    try (Book book = Calc.newBook()) {
      book.fill("A1", row("R", "Normal", 10, 2), row("Roof", "=RELBETA(A1:D1;\"R-Snow\")"));
      assertThat(String.join("\n", Demo.results(book)))
          .containsSubsequence("B2", "Roof", "Err:502", "Error: ", "Snow");
    }
  }
}
