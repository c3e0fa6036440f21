package org.betasheet.sheet.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.betasheet.base.BadInputException;
import org.betasheet.sheet.cell.Cell;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "15% | 0.15",
        "15 % | 0.15",
        "12,5\u00a0% | 0.125",
        "5‰ | 0.005",
        "0,15 | 0.15",
        "0,150 | 0.15",
        ",5 | 0.5",
        "\"\u00a038 \" | 38",
        "+38. | 38",
        "−3 | -3",
        "– 3,5 | -3.5",
        "1234,567 | 1234.567",
        "1,5000 | 1.5",
        "1 500 | 1500",
        "1\u202f500,25 | 1500.25",
        "1'500.5 | 1500.5",
        "1’500 | 1500",
        "1,500.5 | 1500.5",
        "1.500,5 | 1500.5",
        "1,500,000 | 1.5e6",
        "1.500.000 | 1.5e6",
        "26.667 | 26.667",
        "2,1E5 | 2.1e5",
        "2.1e−5 | 2.1e-5",
        "2.1×10^5 | 2.1e5",
        "2,1 · 10⁻³ | 2.1e-3",
        "2 x 10⁵ | 2e5",
        "３８ | 38",
        "'38 | 38",
        "\u200e-4\u200b2 | -42"
      })
  void readsNumbersAsPeopleWriteThem(String text, double value) {
    assertThat(Numbers.read(Cell.of(text))).hasValue(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        " ",
        "-",
        "abc",
        "30 kN",
        "1,2,3",
        "1 2",
        "12 34",
        "1.2.3",
        "1,234.567,8",
        "3-4",
        "1/2",
        "10²",
        "5d",
        "0x10",
        "NaN",
        "Infinity",
        ".",
        "1e",
        "(5)",
        "±3",
        "<5"
      })
  void takesNothingElseForANumber(String text) {
    assertThat(Numbers.read(Cell.of(text))).isEmpty();
  }

  @Test
  void refusesACommaThatCouldPartThousands() {
    assertThatThrownBy(() -> Numbers.require(Cell.of("1,500"), "Mean"))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("Mean", "ambiguous", "1500 or 1.500");
  }

  @Test
  void refusesAnOverflow() {
    assertThatThrownBy(() -> Numbers.read(Cell.of("1e999"))).hasMessageContaining("too large");
  }
}
