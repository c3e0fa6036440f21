package org.betasheet.sheet;

import java.util.List;
import org.betasheet.sheet.function.SheetFunction;

/** The functions that read the workbook's own formulas. */
final class LiveFunctions {
  static final List<SheetFunction> ALL = List.of();

  private LiveFunctions() {}
}
