package org.betasheet.sheet;

import java.util.List;
import org.betasheet.sheet.function.SheetFunction;

/** The functions that integrate the multivariate normal distribution. */
final class SystemFunctions {
  static final List<SheetFunction> ALL = List.of();

  private SystemFunctions() {}
}
