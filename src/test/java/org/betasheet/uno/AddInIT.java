package org.betasheet.uno;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.betasheet.Sheets.row;

import com.sun.star.beans.PropertyValue;
import com.sun.star.container.XNameAccess;
import com.sun.star.sheet.FunctionArgument;
import com.sun.star.sheet.XFunctionDescriptions;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.betasheet.sheet.Catalogue;
import org.betasheet.sheet.function.Parameter;
import org.betasheet.sheet.function.SheetFunction;
import org.betasheet.uno.tools.Book;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** How arguments, results, errors and help pass between Calc and the functions. */
class AddInIT {
  /** Beta is (10 - 5)/2.5. */
  private final Book book =
      Calc.newBook().fill("A1", row("R", "Normal", 10, 1.5), row("S", "Normal", 5, 2));

  @AfterEach
  void close() {
    book.close();
  }

  @Test
  void reportsTheVersionOfTheBuild() {
    assertThat(book.text("=RELVERSION()")).isEqualTo(System.getProperty("betasheet.version"));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "=RELBETA(A1:D2;\"R-S\")",
        "=RELBETA(A1:D2;\"R-S\";;)",
        "=RELBETA(A1:D2;\"R-S\";H1;H2)",
        "=RELBETA(A:D;\"R-S\")",
        "=RELBETA(A1:D2;{0;1;-1})",
        "=RELBETA({\"R\";\"Normal\";10;1.5|\"S\";\"Normal\";5;2};\"R-S\")"
      })
  void takesArgumentsInEveryForm(String formula) {
    assertThat(book.number(formula)).isCloseTo(2, within(1e-9));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "A1:D2;\"R-T\"",
        "A1:D2",
        "A1:D2;",
        "",
        "1;2;3;4",
        "A1:D2;\"R-S\";;\"method=guess\""
      })
  void badInputIsErr502AndRelcheckSaysWhy(String arguments) {
    assertThat(book.error("=RELBETA(" + arguments + ")")).isEqualTo(502);
    assertThat(book.text("=RELCHECK(" + arguments + ")"))
        .startsWith("Error: ")
        .doesNotContain("fault of its own");
  }

  @Test
  void noAnswerIsErr523() {
    assertThat(book.error("=RELBETA(A1:D2;\"1+R^2\")")).isEqualTo(523);
  }

  @Test
  void anErrorInsideAComputedArrayIsNeverTakenForANumber() {
    book.fill("F1", row(1), row(0)).setArray("H1:H1", "=SERIESPF(3/F1:F2)");
    assertThat(book.error("H1")).isIn(502, 504, 532);
  }

  @Test
  void anInfiniteFigureIsErr523InItsOwnCellOfAnArray() {
    book.fill("A3", row("U", "Uniform", 10, 1))
        .setArray("F1:F2", "=RELMODEBETA(A1:D3;{\"R-S\"|\"U\"})");
    assertThat(book.number("F1")).isCloseTo(2, within(1e-9));
    assertThat(book.error("F2")).isEqualTo(523);
    assertThat(book.error("=IF(F2>3.8;1;0)")).isEqualTo(523);
  }

  @Test
  void aRangeOfNamesGivesAnArrayOfItsShape() {
    book.setArray("F1:F2", "=RELALPHA(A1:A2;A1:D2;\"R-S\")");
    assertThat(book.number("F1")).isCloseTo(-0.6, within(1e-9));
    assertThat(book.number("F2")).isCloseTo(0.8, within(1e-9));
  }

  @Test
  void theFunctionWizardHasHelpForEveryFunctionAndArgument() throws Exception {
    book.text("=RELVERSION()");
    var wizard =
        Uno.create(
            XFunctionDescriptions.class,
            "com.sun.star.sheet.FunctionDescriptions",
            Calc.office().context());
    for (SheetFunction function : Catalogue.functions()) {
      Map<String, Object> entry =
          Stream.of((PropertyValue[]) Uno.as(XNameAccess.class, wizard).getByName(function.name()))
              .collect(Collectors.toMap(property -> property.Name, property -> property.Value));
      assertThat(entry.get("Description")).asString().isNotBlank().isEqualTo(function.help());
      List<FunctionArgument> arguments =
          entry.get("Arguments") instanceof FunctionArgument[] some ? List.of(some) : List.of();
      assertThat(arguments.stream().map(argument -> argument.Name.replace(' ', '_')))
          .containsExactlyElementsOf(function.parameters().stream().map(Parameter::name).toList());
      assertThat(arguments.stream().map(argument -> argument.Description))
          .zipSatisfy(
              function.parameters(),
              (text, parameter) ->
                  assertThat(text).hasSizeGreaterThan(15).endsWith(parameter.help()));
    }
  }
}
