package org.betasheet.sheet;

import java.util.List;
import org.betasheet.sheet.function.SheetFunction;

/** The function that tells which release is installed. */
final class VersionFunction {
  static final List<SheetFunction> ALL = List.of();

  private VersionFunction() {}
}
