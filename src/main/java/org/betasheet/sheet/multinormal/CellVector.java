package org.betasheet.sheet.multinormal;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import org.betasheet.base.BadInputException;
import org.betasheet.sheet.cell.Cell;
import org.betasheet.sheet.cell.Grid;
import org.betasheet.sheet.table.Numbers;

/**
 * An argument that lists one value for each variable, in a row or a column.
 *
 * @param cells the cells up to the last that holds anything
 * @param length how many cells were selected
 * @param entry what one cell holds, as in "upper limit"
 */
record CellVector(List<Cell> cells, int length, String entry) {
  static final int MOST_DIMENSIONS = 1000;

  private static final Set<String> INFINITY = Set.of("inf", "infinity", "∞");

  static CellVector read(Grid grid, String entry) {
    if (grid.rows() > 1 && grid.columns() > 1) {
      throw new BadInputException(
          "The "
              + entry
              + "s fill "
              + grid.rows()
              + " rows and "
              + grid.columns()
              + " columns. Select one row or one column.");
    }
    return grid.columns() == 1 ? column(grid, 0, entry) : row(grid, 0, entry);
  }

  static CellVector column(Grid grid, int column, String entry) {
    List<Cell> cells = new ArrayList<>();
    for (int row = 0; row < grid.usedRows(); row++) {
      cells.add(grid.at(row, column));
    }
    return trimmed(cells, grid.rows(), entry);
  }

  static CellVector row(Grid grid, int row, String entry) {
    List<Cell> cells = new ArrayList<>();
    for (int column = 0; column < grid.columns(); column++) {
      cells.add(grid.at(row, column));
    }
    return trimmed(cells, grid.columns(), entry);
  }

  static void requireWithinLimit(int dimensions) {
    if (dimensions > MOST_DIMENSIONS) {
      throw new BadInputException(
          "There are "
              + dimensions
              + " modes or dimensions, beyond the limit of 1,000. Leave out those that do not matter.");
    }
  }

  /** The number in a cell, or the infinity that it spells out; empty if it holds neither. */
  static OptionalDouble value(Cell cell) {
    if (cell instanceof Cell.Text) {
      String text = cell.text().toLowerCase(Locale.ROOT);
      boolean negative = text.startsWith("-") || text.startsWith("−");
      if (INFINITY.contains(negative || text.startsWith("+") ? text.substring(1).strip() : text)) {
        return OptionalDouble.of(negative ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY);
      }
    }
    return Numbers.read(cell);
  }

  Cell at(int index) {
    return index < cells.size() ? cells.get(index) : Cell.blank();
  }

  /** The value at a position, which may be infinite but not blank. */
  double require(int index) {
    OptionalDouble value = value(at(index));
    return value.isPresent() ? value.getAsDouble() : Numbers.require(at(index), name(index));
  }

  /** How refusals name the cell at a position. */
  String name(int index) {
    return "The " + entry + (length == 1 ? "" : " in position " + (index + 1));
  }

  /** The position that serves a variable: a single cell serves them all. */
  int positionFor(int variable) {
    return length == 1 ? 0 : variable;
  }

  /** Refuses a vector that is neither omitted, a single value, nor as long as the others. */
  void requireFit(int dimensions) {
    if (length > 1 && (length < dimensions || cells.size() > dimensions)) {
      throw new BadInputException(
          "There are "
              + (length < dimensions ? length : cells.size())
              + " "
              + entry
              + "s for "
              + dimensions
              + " variables. Give one for each.");
    }
  }

  private static CellVector trimmed(List<Cell> cells, int length, String entry) {
    int used = cells.size();
    while (used > 0 && cells.get(used - 1).isBlank()) {
      used--;
    }
    return new CellVector(cells.subList(0, used), length, entry);
  }
}
