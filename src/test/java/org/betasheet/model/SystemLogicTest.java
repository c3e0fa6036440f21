package org.betasheet.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.function.IntPredicate;
import org.betasheet.base.BadInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Systems are compared with truth tables written in Java; bit i of a state is mode i + 1. */
class SystemLogicTest {
  private static final List<String> LABELS = List.of("Bending", "Web shear", "", "R&D (old)");

  @ParameterizedTest
  @ValueSource(
      strings = {
        "(1&2)|4",
        "1 & 2 | 4",
        "1&&2||4",
        "bending AND web shear or [R&D (old)]",
        "OR(AND(1;2), 4)",
        "(1∩2)∪4",
        "(1|4)and(2|4)",
        "atleast(2; 1; 2; 4; 4)"
      })
  void readsAnExpressionHoweverItIsWritten(String text) {
    assertTruthTable(text, state -> (state & 3) == 3 || (state & 8) != 0);
  }

  @ParameterizedTest
  @CsvSource({"Series,1", "atleast 2,2", "At least 3 of 4,3", "atleast(2),2", "PARALLEL,4"})
  void countsFailedModes(String text, int needed) {
    assertTruthTable(text, state -> Integer.bitCount(state) >= needed);
  }

  @ParameterizedTest
  @CsvSource({"series,true", "atleast 1,true", "4|(3|2)|1,true", "1|2|3,false", "parallel,false"})
  void knowsASeriesSystem(String text, boolean isSeries) {
    assertThat(SystemLogic.parse(text, LABELS).isSeries()).isEqualTo(isSeries);
  }

  @ParameterizedTest
  @CsvSource({
    "1&5,from 1 to 4",
    "0|1,from 1 to 4",
    "atleast 5,from 1 to 4",
    "atleast 2 of 3,4 modes",
    "2 out of 4,atleast k",
    "(1&2,never closed",
    "1&2),cannot be read",
    "1&,mode should follow",
    "paralel,Did you mean \"parallel\"",
    "Bendng|2,Did you mean \"Bending\"",
    "1|[],no mode's number"
  })
  void refusesWithTheCause(String text, String cause) {
    assertThatThrownBy(() -> SystemLogic.parse(text, LABELS))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void refusesANumberThatLabelsAnotherMode() {
    assertThatThrownBy(() -> SystemLogic.parse("1&2", List.of("2", "1")))
        .hasMessageContaining("ambiguous");
  }

  @Test
  void refusesEndlessBrackets() {
    assertThatThrownBy(() -> SystemLogic.parse("(".repeat(100_000), LABELS))
        .hasMessageContaining("200 levels");
  }

  private static void assertTruthTable(String text, IntPredicate expected) {
    SystemLogic system = SystemLogic.parse(text, LABELS);
    for (int state = 0; state < 16; state++) {
      int[] bits = {state & 1, state >> 1 & 1, state >> 2 & 1, state >> 3};
      assertThat(system.fails(mode -> bits[mode] == 1)).isEqualTo(expected.test(state));
      assertThat(system.fold(bits, Math::min, Math::max) == 1).isEqualTo(expected.test(state));
    }
  }
}
