package org.betasheet.uno;

import static org.assertj.core.api.Assertions.assertThat;

import org.betasheet.uno.tools.Book;
import org.junit.jupiter.api.Test;

class AddInIT {
  @Test
  void reportsTheVersionOfTheBuild() {
    try (Book book = Calc.newBook()) {
      assertThat(book.text("=RELVERSION()")).isEqualTo(System.getProperty("betasheet.version"));
    }
  }
}
