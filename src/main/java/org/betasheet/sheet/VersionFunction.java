package org.betasheet.sheet;

import java.util.List;
import java.util.Objects;
import org.betasheet.sheet.cell.Grid;
import org.betasheet.sheet.function.Answer;
import org.betasheet.sheet.function.SheetFunction;

/** The function that tells which release is installed. */
final class VersionFunction {
  static final List<SheetFunction> ALL =
      List.of(
          new SheetFunction(
              "RELVERSION",
              "The version of BetaSheet that is installed.",
              List.of(),
              call -> Answer.of(Grid.of(version()))));

  private VersionFunction() {}

  /** The build writes the version into the manifest of the extension's jar. */
  private static String version() {
    return Objects.requireNonNullElse(
        VersionFunction.class.getPackage().getImplementationVersion(), "unreleased");
  }
}
