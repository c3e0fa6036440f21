package org.betasheet.uno;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.betasheet.sheet.Catalogue;
import org.betasheet.sheet.function.Parameter;
import org.betasheet.uno.tools.Book;
import org.junit.jupiter.api.Test;

/** Holds docs/functions.md to the product. Its figures come from closed forms and quadrature. */
class FunctionReferenceIT {
  private static final String MODEL = "variables; limit_state; [correlation]; [options]";

  /** The cells of each row of the page's tables whose first cell matches. */
  private static List<List<String>> rows(String firstCell) throws IOException {
    return Files.readAllLines(Path.of("docs", "functions.md")).stream()
        .filter(line -> line.startsWith("|"))
        .map(
            line ->
                Stream.of(line.substring(1).split("(?<!\\\\)\\|"))
                    .map(cell -> cell.strip().replace("\\|", "|"))
                    .toList())
        .filter(cells -> cells.get(0).matches(firstCell))
        .map(cells -> cells.stream().map(cell -> cell.replace("`", "")).toList())
        .toList();
  }

  private static List<List<String>> functions() throws IOException {
    return rows("`[A-Z]+\\(.*");
  }

  @Test
  void listsEveryFunctionWithItsArguments() throws IOException {
    List<String> declared =
        Catalogue.functions().stream()
            .map(
                function ->
                    function.parameters().stream()
                        .map(
                            p ->
                                p.kind() == Parameter.Kind.OPTIONAL
                                    ? "[" + p.name() + "]"
                                    : p.name())
                        .collect(Collectors.joining("; ", function.name() + "(", ")")))
            .toList();
    assertThat(functions())
        .map(cells -> cells.get(0).replace("MODEL", MODEL))
        .containsExactlyInAnyOrderElementsOf(declared);
  }

  @Test
  void everyExampleGivesTheDigitsShown() throws IOException {
    try (Book book = Calc.newBook()) {
      for (List<String> cells : rows("\\*\\*\\d+\\*\\*")) {
        book.fill(
            "A" + cells.get(0).replace("*", ""),
            cells.stream()
                .skip(1)
                .map(cell -> cell.isEmpty() ? null : isNumber(cell) ? Double.valueOf(cell) : cell)
                .toArray());
      }
      for (List<String> cells : functions()) {
        String example = cells.get(2);
        String shown = cells.get(3);
        assertThat(example).contains(cells.get(0).substring(0, cells.get(0).indexOf('(') + 1));
        if (isNumber(shown)) {
          BigDecimal expected = new BigDecimal(shown);
          assertThat(book.number(example))
              .as(example)
              .isCloseTo(expected.doubleValue(), within(expected.ulp().doubleValue() / 2));
        } else {
          assertThat(book.text(example)).as(example).isEqualTo(shown);
        }
      }
    }
  }

  private static boolean isNumber(String text) {
    return text.matches("-?\\d+(\\.\\d+)?(E-?\\d+)?");
  }
}
