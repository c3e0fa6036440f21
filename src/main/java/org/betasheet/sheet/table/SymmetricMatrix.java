package org.betasheet.sheet.table;

import org.betasheet.base.BadInputException;
import org.betasheet.sheet.cell.Grid;

/** Reads a symmetric matrix, given in full or as one triangle. */
public final class SymmetricMatrix {
  private SymmetricMatrix() {}

  /** {@code what} names the matrix in refusals, as in "covariance matrix". */
  public static double[][] read(Grid grid, String what) {
    int size = grid.columns();
    if (grid.rows() != size) {
      throw new BadInputException(
          "The " + what + " is not square. Select all its rows and columns.");
    }
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        matrix[i][j] =
            Numbers.require(
                grid.at(i, j).isBlank() ? grid.at(j, i) : grid.at(i, j), "An entry of the " + what);
        if (j < i && Math.abs(matrix[i][j] - matrix[j][i]) > 1e-9 * Math.abs(matrix[i][j])) {
          throw new BadInputException("The " + what + " is not symmetric. Give one triangle.");
        }
      }
    }
    return matrix;
  }
}
