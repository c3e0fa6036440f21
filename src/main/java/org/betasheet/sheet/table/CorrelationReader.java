package org.betasheet.sheet.table;

import org.betasheet.base.BadInputException;
import org.betasheet.model.Correlation;
import org.betasheet.model.Variables;
import org.betasheet.sheet.cell.Grid;

/** Reads the correlation argument of a model. */
public final class CorrelationReader {
  private CorrelationReader() {}

  public static Correlation read(Grid grid, Variables variables, Correlation.Kind kind) {
    if (grid.usedRows() > 0) {
      throw new BadInputException(
          "Only independent variables are supported. Omit the correlation.");
    }
    return Correlation.INDEPENDENT;
  }
}
