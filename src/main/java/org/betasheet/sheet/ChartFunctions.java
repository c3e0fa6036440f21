package org.betasheet.sheet;

import java.util.List;
import org.betasheet.sheet.function.SheetFunction;

/** The functions that supply points for charts. */
final class ChartFunctions {
  static final List<SheetFunction> ALL = List.of();

  private ChartFunctions() {}
}
