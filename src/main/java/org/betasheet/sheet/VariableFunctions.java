package org.betasheet.sheet;

import java.util.List;
import org.betasheet.sheet.function.SheetFunction;

/** The functions about one variable's distribution. */
final class VariableFunctions {
  static final List<SheetFunction> ALL = List.of();

  private VariableFunctions() {}
}
