package org.betasheet.sheet.table;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.betasheet.base.BadInputException;
import org.betasheet.base.Wording;
import org.betasheet.sheet.cell.Cell;
import org.betasheet.sheet.cell.Grid;

/**
 * Where a square of numbers lies in a grid, among names, titles and blank rows and columns.
 *
 * @param rows the grid's rows that the matrix takes up
 * @param columns likewise
 * @param what the matrix's name in refusals, as in "covariance matrix"
 */
record MatrixCells(Grid grid, int[] rows, int[] columns, String what) {
  private static final int LARGEST = 1000;

  /** The rows and columns that hold numbers, less any that only count 1, 2, 3 along two edges. */
  static MatrixCells find(Grid grid, String what) {
    BitSet rows = new BitSet();
    BitSet columns = new BitSet();
    for (int row = 0; row < grid.usedRows(); row++) {
      for (int column = 0; column < grid.columns(); column++) {
        if (Numbers.isNumber(grid.at(row, column))) {
          rows.set(row);
          columns.set(column);
        }
      }
    }
    MatrixCells all =
        new MatrixCells(grid, rows.stream().toArray(), columns.stream().toArray(), what);
    return all.hasNumberedEdges()
        ? new MatrixCells(
            grid, rows.stream().skip(1).toArray(), columns.stream().skip(1).toArray(), what)
        : all;
  }

  /** The grid as it stands, blank rows included. */
  static MatrixCells whole(Grid grid, String what) {
    return new MatrixCells(
        grid,
        IntStream.range(0, grid.rows()).toArray(),
        IntStream.range(0, grid.columns()).toArray(),
        what);
  }

  private boolean hasNumberedEdges() {
    return isSquare()
        && rows.length > 2
        && !Numbers.isNumber(at(0, 0))
        && IntStream.range(1, rows.length)
            .allMatch(
                i ->
                    at(0, i).text().equals(Integer.toString(i))
                        && at(i, 0).text().equals(Integer.toString(i)));
  }

  boolean isSquare() {
    return rows.length == columns.length;
  }

  Cell at(int i, int j) {
    return grid.at(rows[i], columns[j]);
  }

  /** An entry; NaN if it is left out, as in the other triangle. */
  double entry(int i, int j) {
    Cell cell = at(i, j);
    if (cell instanceof Cell.Numeric number) {
      return number.value();
    }
    return isLeftOut(cell)
        ? Double.NaN
        : Numbers.require(cell, "The entry in " + place(i, j) + " of the " + what);
  }

  /** Whether a cell is blank, a dash or the word "symmetric". */
  static boolean isLeftOut(Cell cell) {
    return Numbers.isVacant(cell)
        || (cell instanceof Cell.Text
            && switch (String.join("", Vocabulary.words(cell.text()))) {
              case "sym",
                  "symm",
                  "symmetric",
                  "symmetrical",
                  "symmetrisch",
                  "symetrique",
                  "sim",
                  "simetrica",
                  "simetrico" ->
                  true;
              default -> false;
            });
  }

  String place(int i, int j) {
    return "row " + (rows[i] + 1) + ", column " + (columns[j] + 1);
  }

  /**
   * The whole matrix: what one triangle leaves out comes from the other, or is 0; NaN on the
   * diagonal.
   */
  double[][] symmetric() {
    int size = rows.length;
    if (Math.max(size, columns.length) > LARGEST) {
      throw new BadInputException(
          "The "
              + what
              + " has more than 1,000 rows or columns, which is the limit. Make the problem smaller.");
    }
    if (!isSquare() || size == 0) {
      throw new BadInputException(
          "The "
              + what
              + " has numbers in "
              + size
              + " rows and "
              + columns.length
              + " columns. Select a square matrix, in full or one triangle with its diagonal.");
    }
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      matrix[i][i] = entry(i, i);
      for (int j = 0; j < i; j++) {
        double below = entry(i, j);
        double above = entry(j, i);
        double gap = Math.abs(below - above);
        if (gap > 1e-9 * Math.abs(below)
            && !(gap <= 1e-9 * Math.sqrt(matrix[i][i]) * Math.sqrt(matrix[j][j]))) {
          throw asymmetry(place(j, i), above, place(i, j), below);
        }
        matrix[i][j] = !Double.isNaN(below) ? below : !Double.isNaN(above) ? above : 0;
        matrix[j][i] = matrix[i][j];
      }
    }
    return matrix;
  }

  BadInputException asymmetry(String place, double value, String mirrorPlace, double mirror) {
    return new BadInputException(
        "The "
            + what
            + " is not symmetric: "
            + place
            + " holds "
            + Wording.number(value)
            + ", but "
            + mirrorPlace
            + " holds "
            + Wording.number(mirror)
            + ". Make them equal, or leave one triangle blank.");
  }

  /** The texts above the columns, from each row that has any, the nearest row first. */
  List<List<String>> textsAbove() {
    return edges(rows[0], columns.length, (row, j) -> grid.at(row, columns[j]));
  }

  /** The texts left of the rows, from each column that has any, the nearest column first. */
  List<List<String>> textsLeft() {
    return edges(columns[0], rows.length, (column, i) -> grid.at(rows[i], column));
  }

  private static List<List<String>> edges(int lines, int length, Grid.Source source) {
    List<List<String>> edges = new ArrayList<>();
    for (int line = lines - 1; line >= 0 && edges.size() < 5; line--) {
      List<String> texts = new ArrayList<>(length);
      boolean any = false;
      for (int i = 0; i < length; i++) {
        Cell cell = source.at(line, i);
        texts.add(Numbers.isVacant(cell) || Numbers.isNumber(cell) ? "" : cell.text());
        any |= !texts.get(i).isEmpty();
      }
      if (any) {
        edges.add(texts);
      }
    }
    return edges;
  }
}
