package org.betasheet.sheet;

import java.util.function.ToDoubleFunction;
import org.betasheet.base.BadInputException;
import org.betasheet.sheet.cell.Cell;
import org.betasheet.sheet.cell.Grid;

/** An argument that is one name or a range of them, and gives the result its shape. */
final class NameRange {
  private NameRange() {}

  /** A figure for each name. A blank among the names stays blank. */
  static Grid map(Grid names, ToDoubleFunction<String> figure) {
    if (names.usedRows() == 0 || (names.isSingle() && !(names.at(0, 0) instanceof Cell.Text))) {
      throw new BadInputException(
          "The first arguments hold no name. Give it as text in quotation marks, or point at the cell that holds it.");
    }
    return Grid.of(
        names.rows(),
        names.columns(),
        (row, column) -> {
          Cell name = names.at(row, column);
          return name.isBlank() ? Cell.blank() : Cell.of(figure.applyAsDouble(name.text()));
        });
  }
}
