package org.betasheet.sheet.table;

import java.util.List;
import java.util.Set;
import org.betasheet.base.BadInputException;
import org.betasheet.sheet.cell.Grid;

/**
 * Reads a symmetric matrix, given in full or as one triangle, with or without names on its edges.
 */
public final class SymmetricMatrix {
  private SymmetricMatrix() {}

  /**
   * {@code what} names the matrix in refusals, as in "covariance matrix". A pair left blank is 0.
   */
  public static double[][] read(Grid grid, String what) {
    MatrixCells cells = MatrixCells.find(grid, what);
    double[][] matrix = cells.symmetric();
    for (int i = 0; i < matrix.length; i++) {
      if (Double.isNaN(matrix[i][i])) {
        throw new BadInputException(
            "The "
                + what
                + " has no number on its diagonal in "
                + cells.place(i, i)
                + ". Enter one.");
      }
    }
    for (List<String> above : cells.textsAbove()) {
      for (List<String> left : cells.textsLeft()) {
        if (!above.contains("")
            && !above.equals(left)
            && Set.copyOf(above).equals(Set.copyOf(left))) {
          throw new BadInputException(
              "The "
                  + what
                  + " names its rows and its columns in different orders. Put both in one order.");
        }
      }
    }
    return matrix;
  }
}
