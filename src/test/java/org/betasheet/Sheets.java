package org.betasheet;

import java.util.stream.Stream;
import org.betasheet.sheet.Catalogue;
import org.betasheet.sheet.cell.Cell;
import org.betasheet.sheet.cell.Grid;
import org.betasheet.sheet.function.Call;

/** Calls sheet functions without an office, with arguments written as plain Java values. */
public final class Sheets {
  private Sheets() {}

  /** A row of numbers, text and nulls for blanks. */
  public static Object[] row(Object... cells) {
    return cells;
  }

  public static Grid grid(Object[]... rows) {
    return Grid.ofRows(Stream.of(rows).map(r -> Stream.of(r).map(Sheets::cell).toList()).toList());
  }

  public static Grid column(Object... cells) {
    return Grid.of(cells.length, 1, (row, column) -> cell(cells[row]));
  }

  /** Each argument is a grid, a number, text, or null for one that is omitted. */
  public static Grid call(String function, Object... arguments) {
    return Catalogue.find(function).orElseThrow().evaluate(callOf(arguments));
  }

  public static double number(String function, Object... arguments) {
    return numberAt(call(function, arguments), 0, 0);
  }

  public static double numberAt(Grid grid, int row, int column) {
    return ((Cell.Numeric) grid.at(row, column)).value();
  }

  /** What RELWHY would say of the call. */
  public static String explain(String function, Object... arguments) {
    return Catalogue.find(function).orElseThrow().explain(callOf(arguments));
  }

  private static Call callOf(Object... arguments) {
    return Call.of(
        Stream.of(arguments)
            .map(a -> a == null ? Grid.OMITTED : a instanceof Grid g ? g : Grid.of(cell(a)))
            .toArray(Grid[]::new));
  }

  private static Cell cell(Object value) {
    return value == null
        ? Cell.blank()
        : value instanceof Number n ? Cell.of(n.doubleValue()) : Cell.of((String) value);
  }
}
