package org.betasheet.sheet.table;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.betasheet.base.BadInputException;
import org.betasheet.sheet.cell.Cell;
import org.betasheet.sheet.cell.Grid;

/**
 * A row of a grid that is not blank.
 *
 * @param first the column of its first filled cell
 * @param last the column of its last filled cell
 */
record FilledRow(Grid grid, int index, int first, int last) {
  static List<FilledRow> of(Grid grid) {
    List<FilledRow> rows = new ArrayList<>();
    for (int row = 0; row < grid.usedRows(); row++) {
      int first = -1;
      int last = -1;
      for (int column = 0; column < grid.columns(); column++) {
        if (!grid.at(row, column).isBlank()) {
          first = first < 0 ? column : first;
          last = column;
        }
      }
      if (first >= 0) {
        rows.add(new FilledRow(grid, row, first, last));
      }
    }
    return rows;
  }

  /** Whether the cell holds a number, or text that is one. */
  static boolean isNumber(Cell cell) {
    String text = cell instanceof Cell.Text ? cell.text() : "";
    if (text.isEmpty() || text.length() > 100 || Character.isLetter(text.charAt(0))) {
      return cell instanceof Cell.Numeric;
    }
    try {
      return Numbers.read(cell).isPresent();
    } catch (BadInputException ambiguous) {
      // Whoever reads it as a coefficient will refuse it, and can say where it is.
      return true;
    }
  }

  Cell at(int column) {
    return grid.at(index, column);
  }

  boolean hasNumber() {
    return IntStream.rangeClosed(first, last).anyMatch(column -> isNumber(at(column)));
  }

  /** The filled cells to the left of a column, as one label. */
  String labelBefore(int column) {
    return IntStream.range(first, Math.max(first, column))
        .mapToObj(this::at)
        .filter(cell -> !cell.isBlank())
        .map(Cell::text)
        .collect(Collectors.joining(" "));
  }

  /** The row, to start a message with. */
  String place() {
    return grid.rows() == 1 ? "The limit state" : "The limit state in row " + (index + 1);
  }
}
