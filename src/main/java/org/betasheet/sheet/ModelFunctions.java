package org.betasheet.sheet;

import java.util.List;
import org.betasheet.sheet.function.SheetFunction;

/** The functions that analyse a model: variables, limit states, correlation and options. */
final class ModelFunctions {
  static final List<SheetFunction> ALL = List.of();

  private ModelFunctions() {}
}
