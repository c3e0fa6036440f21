package org.betasheet.uno;

import static org.assertj.core.api.Assertions.assertThat;
import static org.betasheet.Sheets.row;

import org.betasheet.uno.tools.Book;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** RELWHY in Calc, on calls of every shape. */
class WhyIT {
  private static Book book;

  @BeforeAll
  static void layOut() {
    book =
        Calc.newBook()
            .fill(
                "A1",
                row("R", "Normal", 30, 3),
                row("S", "Normal", 15, 4),
                row(),
                row("R", "Normal", 30, "=1/0"))
            .fill(
                "F1",
                row("=C1-C2"),
                row("=BESSELJ(C1;1)"),
                row("=RELFORMULA(A1:D2;F2)"),
                row("Wi"),
                row(1.4),
                row("=F3&\"\""))
            .name("table", "$Sheet1.$A$1:$D$2")
            .name("index", "RELBETA(table;\"R-Ice\")");
  }

  @AfterAll
  static void close() {
    book.close();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      quoteCharacter = '`',
      textBlock =
          """
      =RELBETA(A1:D2;"R-S") ~ OK ~ OK
      =RELBETA(table;RELFORMULA(A:D;F1);;"method=form") ~ Error ~ Cell D4
      =RELBETA(table;RELFORMULA(table;F1);F9;"method="&LOWER("FORM")) ~ OK ~ OK
      =IF(ROUND(RELBETA(A1:D2;"R-"&F4&"nd");1)>3.8;"OK";"No") ~ Error ~ Wind
      =IFERROR(RELBETA(A1:D2;"R-Snow");0) ~ Error ~ Snow
      =IF(F5>1;RELBETA(A1:D2;"R-S");RELBETA(A1:D2;"R-Snow")) ~ OK ~ OK
      =index*2 ~ Error ~ Ice
      =RELCHECK(A1:D2;"R-Snow") ~ Error ~ Snow
      =RELBETA(A1:D2;"R-S";F5*1) ~ Error ~ 1.4
      =RELBETA(A1:D2;RELFORMULA(A1:D2;F2)) ~ Error ~ BESSELJ
      =RELBETA(A1:D2;F3) ~ Error ~ BESSELJ
      =RELBETA(A1:D2;F6) ~ Error ~ BESSELJ
      =F6 ~ Error ~ BESSELJ
      =RELBETA(A4:D4;"R-1") ~ Error ~ Cell D4 shows the error #DIV/0!
      =RELBETA(A1:D2;"R-S";SQRT(-1)) ~ Error ~ correlation
      =RELBETA(A1:D2) ~ Error ~ missing
      =RELFORMULA(A1:D2;C1-C2) ~ Error ~ reference
      =RELBETA(A1:D2;"R-S")/0 ~ Error ~ has an answer
      =RELBETA(A1:D2;"R^2+1") ~ Error ~ Error
      =MVNCDF({0;0};{0;0};{1;1.4|1.4;1}) ~ Error ~ 1.4
      =SERIESPF(RELMODEBETA(A1:D2;{"R-S"|"R-20"});RELMODECORR(A1:D2;{"R-S"|"R-20"})) ~ OK ~ OK
      =1+1 ~ Error ~ no BetaSheet function
      """)
  void explains(String formula, String verdict, String words) {
    book.set("H9", formula);
    assertThat(book.text("=RELWHY(H9)")).startsWith(verdict).contains(words);
  }

  @Test
  void takesARangeInArithmeticAsCalcDoes() {
    book.fill("J1", row(1), row(2))
        .set("K9", "=SERIESPF(J1:J2*2)")
        .setArray("L9", "=SERIESPF(J1:J2*2)");
    assertThat(book.text("=RELWHY(K9)")).startsWith("Error").contains("Ctrl+Shift+Enter");
    assertThat(book.text("=RELWHY(L9)")).isEqualTo("OK");
  }
}
