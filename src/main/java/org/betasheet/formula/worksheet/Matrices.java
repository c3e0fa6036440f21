package org.betasheet.formula.worksheet;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/**
 * Matrix functions. Pivoting would put jumps into a smooth result, so inverses come from Cramer's
 * rule up to order 3 and from modified Gram-Schmidt orthogonalisation beyond, which divides by zero
 * only if the matrix is singular.
 */
final class Matrices {
  private static final int LARGEST_BY_CRAMER = 3;
  private static final int LARGEST_DETERMINANT = 12;

  private final Arguments arguments;
  private final Graph g;
  private final Map<Long, Integer> minors = new HashMap<>();

  private Matrices(Arguments arguments) {
    this.arguments = arguments;
    this.g = arguments.graph();
  }

  static Value apply(Arguments arguments) {
    Matrices matrices = new Matrices(arguments);
    Table first = arguments.table(0);
    arguments.graph().spend(first.entries().size());
    return switch (arguments.function()) {
      case TRANSPOSE -> first.entries().size() == 1 ? first.at(0, 0) : first.transposed();
      case MMULT -> matrices.product(first, arguments.table(1));
      case MINVERSE -> matrices.inverse(matrices.square(first));
      case MDETERM -> matrices.determinant(matrices.square(first));
      default -> throw arguments.function().misfiled();
    };
  }

  private int[][] rows(Table table) {
    int[][] nodes = new int[table.rows()][table.columns()];
    for (int i = 0; i < table.entries().size(); i++) {
      Scalar entry = table.entries().get(i);
      if (entry instanceof Scalar.Empty || entry instanceof Scalar.Label) {
        throw arguments.refusal(
            "is given a matrix with text or a blank in it. Enter a number, if only 0, in every place.");
      }
      nodes[i / table.columns()][i % table.columns()] = g.numberOr(entry, Double.NaN);
    }
    return nodes;
  }

  private int[][] square(Table table) {
    if (table.rows() != table.columns()) {
      throw arguments.refusal("is given a matrix of " + table.shape() + ". Give it a square one.");
    }
    return rows(table);
  }

  private Value product(Table left, Table right) {
    if (left.columns() != right.rows()) {
      throw arguments.refusal(
          "cannot multiply "
              + left.shape()
              + " with "
              + right.shape()
              + ". Give the first as many columns as the second has rows.");
    }
    int[][] rows = rows(left);
    int[][] columns = rows(right.transposed());
    return Table.of(
        rows.length,
        columns.length,
        i -> new Scalar.Real(dot(rows[i / columns.length], columns[i % columns.length])));
  }

  private Scalar determinant(int[][] matrix) {
    if (matrix.length > LARGEST_DETERMINANT) {
      throw arguments.refusal("is limited to matrices of 12 by 12. Condense the matrix.");
    }
    int all = (1 << matrix.length) - 1;
    return new Scalar.Real(minor(matrix, all, all));
  }

  /** The determinant of the rows and columns whose bits are set, by Laplace's expansion. */
  private int minor(int[][] matrix, int rows, int columns) {
    long key = (long) rows << Integer.SIZE | columns;
    Integer known = rows == 0 ? Integer.valueOf(g.constant(1)) : minors.get(key);
    if (known != null) {
      return known;
    }
    int[] top = matrix[Integer.numberOfTrailingZeros(rows)];
    int sum = g.constant(0);
    boolean adds = true;
    for (int column = 0; column < matrix.length; column++) {
      if ((columns >> column & 1) == 1) {
        int term = times(top[column], minor(matrix, rows & (rows - 1), columns ^ (1 << column)));
        sum = adds ? g.add(sum, term) : g.subtract(sum, term);
        adds = !adds;
      }
    }
    minors.put(key, sum);
    return sum;
  }

  private Value inverse(int[][] matrix) {
    int n = matrix.length;
    if (n > LARGEST_BY_CRAMER) {
      int[][] inverse = orthogonalInverse(matrix);
      return Table.of(n, n, i -> new Scalar.Real(inverse[i / n][i % n]));
    }
    int all = (1 << n) - 1;
    return Table.of(
        n,
        n,
        i -> {
          int cofactor = minor(matrix, all ^ (1 << (i % n)), all ^ (1 << (i / n)));
          return new Scalar.Real(
              g.divide(
                  (i / n + i % n) % 2 == 0 ? cofactor : g.negate(cofactor),
                  minor(matrix, all, all)));
        });
  }

  /** Row i of the inverse holds the weights that make unit vector i out of the matrix's rows. */
  private int[][] orthogonalInverse(int[][] matrix) {
    int n = matrix.length;
    int[][] vectors = Arrays.copyOf(matrix, 2 * n);
    for (int i = 0; i < n; i++) {
      vectors[n + i] = new int[n];
      Arrays.fill(vectors[n + i], g.constant(0));
      vectors[n + i][i] = g.constant(1);
    }
    int[][] shares = new int[2 * n][n];
    for (int k = 0; k < n; k++) {
      int inverseSquare = g.reciprocal(dot(vectors[k], vectors[k]));
      for (int j = k + 1; j < 2 * n; j++) {
        shares[j][k] = times(dot(vectors[k], vectors[j]), inverseSquare);
        takeAway(vectors[j], shares[j][k], vectors[k], n);
      }
    }
    for (int j = n; j < 2 * n; j++) {
      for (int k = n - 1; k > 0; k--) {
        takeAway(shares[j], shares[j][k], shares[k], k);
      }
    }
    return Arrays.copyOfRange(shares, n, 2 * n);
  }

  private void takeAway(int[] from, int factor, int[] vector, int length) {
    for (int i = 0; i < length; i++) {
      from[i] = g.subtract(from[i], times(factor, vector[i]));
    }
  }

  private int dot(int[] a, int[] b) {
    int sum = g.constant(0);
    for (int i = 0; i < a.length; i++) {
      sum = g.add(sum, times(a[i], b[i]));
    }
    return sum;
  }

  /** Stiffness matrices are mostly zeros, which need no nodes. */
  private int times(int a, int b) {
    return g.is(a, 0) ? a : g.is(b, 0) ? b : g.multiply(a, b);
  }
}
