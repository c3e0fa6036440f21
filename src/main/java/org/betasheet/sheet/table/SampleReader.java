package org.betasheet.sheet.table;

import java.util.stream.DoubleStream;
import org.betasheet.sheet.cell.Cell;
import org.betasheet.sheet.cell.Grid;

/** Reads test results from a range, which may have heads above them and labels to their left. */
public final class SampleReader {
  private SampleReader() {}

  /** Text among the numbers is refused, since it may be a result such as "&lt;5" or "31 MPa". */
  public static double[] read(Grid grid) {
    int top = grid.usedRows();
    int left = grid.columns();
    for (int row = 0; row < grid.usedRows(); row++) {
      for (int column = 0; column < left; column++) {
        if (Numbers.isNumber(grid.at(row, column))) {
          top = Math.min(top, row);
          left = column;
        }
      }
    }
    DoubleStream.Builder values = DoubleStream.builder();
    for (int row = 0; row < grid.usedRows(); row++) {
      for (int column = 0; column < grid.columns(); column++) {
        Cell cell = grid.at(row, column);
        if (cell instanceof Cell.Numeric number) {
          values.add(number.value());
        } else if (!Numbers.isVacant(cell)
            && ((row >= top && column >= left) || startsLikeAResult(cell.text()))) {
          values.add(
              Numbers.require(
                  cell,
                  "The value in row " + (row + 1) + ", column " + (column + 1) + " of the data"));
        }
      }
    }
    return values.build().toArray();
  }

  private static boolean startsLikeAResult(String text) {
    return "<>≤≥~0123456789".indexOf(text.charAt(0)) >= 0;
  }
}
