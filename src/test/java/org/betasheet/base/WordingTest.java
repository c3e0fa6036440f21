package org.betasheet.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WordingTest {
  @ParameterizedTest
  @CsvSource({
    "1.4, 10, 1.4",
    "30, 10, 30",
    "0, 3, 0",
    "0.020604, 3, 0.0206",
    "-2.5e-7, 3, -2.5E-7",
    "9.996e-6, 3, 1E-5",
    "2e13, 3, 2E13"
  })
  void showsNumbersAsPeopleTypeThem(double value, int digits, String shown) {
    assertThat(Wording.number(value, digits)).isEqualTo(shown);
  }

  @Test
  void offersANearMissButNoWildGuess() {
    assertThat(Wording.closest("Nromal", List.of("Lognormal", "Normal"))).contains("Normal");
    assertThat(Wording.closest("Q", List.of("R", "S"))).isEmpty();
  }

  @Test
  void namesMatchExactlyElseUniquelyInAnyCase() {
    Names names = new Names(List.of("Ab", "aB", "μ1", "Load"));

    assertThat(names.find("aB")).hasValue(1);
    assertThat(names.find("LOAD")).hasValue(3);
    assertThat(names.find("µ₁")).hasValue(2);
    assertThatThrownBy(() -> names.require("ab", "variable")).hasMessageContaining("more than one");
  }
}
