package org.betasheet.uno;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import org.betasheet.sheet.Catalogue;
import org.betasheet.sheet.function.Parameter;
import org.betasheet.sheet.function.SheetFunction;
import org.betasheet.uno.entry.Entry;
import org.junit.jupiter.api.Test;

/**
 * Saved workbooks hold these names and argument orders. A line of published-signatures.txt may gain
 * an optional argument at its end, and the file may gain a line; nothing else in it may change.
 */
class PublishedSignaturesTest {
  @Test
  void theCatalogueIsWhatWasPublished() throws IOException {
    assertThat(Catalogue.functions().stream().map(PublishedSignaturesTest::signature))
        .containsExactlyInAnyOrderElementsOf(
            Files.readAllLines(Path.of("src/test/resources/published-signatures.txt")));
  }

  private static String signature(SheetFunction function) {
    return function.parameters().stream()
        .map(PublishedSignaturesTest::argument)
        .collect(
            Collectors.joining(
                "; ",
                function.name() + " " + Entry.ADD_IN + "." + Functions.methodName(function) + "(",
                ")"));
  }

  private static String argument(Parameter parameter) {
    return switch (parameter.kind()) {
      case REQUIRED -> parameter.name();
      case OPTIONAL -> "[" + parameter.name() + "]";
      case REFERENCE -> "&" + parameter.name();
    };
  }
}
