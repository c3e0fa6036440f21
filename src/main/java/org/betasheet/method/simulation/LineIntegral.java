package org.betasheet.method.simulation;

import java.util.ArrayDeque;
import java.util.Deque;
import org.apache.commons.numbers.rootfinder.BrentSolver;

/**
 * The probability of a region along one axis. The line is halved until interval arithmetic shows
 * each piece to be inside, outside or crossed at most once; Brent's method finds the crossings.
 */
final class LineIntegral {
  private static final int MOST_PIECES = 3000;
  private static final double ROOT_ACCURACY = 1e-11;
  private static final BrentSolver SOLVER = new BrentSolver(1e-15, ROOT_ACCURACY, 0);

  private final BoxProbe probe;
  private final int axis;

  LineIntegral(BoxProbe probe, int axis) {
    this.probe = probe;
    this.axis = axis;
  }

  /** Integrates over a box in which all other axes are fixed, to an absolute tolerance. */
  Integral over(Box line, double tolerance, double work) {
    double limit = probe.work() + work;
    double value = 0;
    double error = 0;
    Deque<Box> pieces = new ArrayDeque<>();
    pieces.add(line);
    for (int seen = 0; !pieces.isEmpty(); seen++) {
      Box piece = pieces.remove();
      BoxProbe.Verdict verdict = probe.verdict(piece.from(), piece.to(), axis);
      if (verdict == BoxProbe.Verdict.INSIDE) {
        value += piece.probability();
      } else if (verdict == BoxProbe.Verdict.ONE_WAY) {
        value += crossedOnce(piece);
      } else if (verdict == BoxProbe.Verdict.UNCLEAR) {
        if (seen < MOST_PIECES
            && probe.work() < limit
            && piece.width(axis) > ROOT_ACCURACY
            && piece.probability() > tolerance / 16) {
          pieces.add(piece.lowerHalf(axis));
          pieces.add(piece.upperHalf(axis));
        } else {
          value += crossedOnce(piece);
          error += piece.probability() / 2;
        }
      }
    }
    return new Integral(value, error, 0, 0);
  }

  private double crossedOnce(Box piece) {
    double from = piece.from()[axis];
    double to = piece.to()[axis];
    double atFrom = offZero(probe.marginAt(piece.from()));
    double atTo = offZero(probe.marginAt(piece.to()));
    if (atFrom > 0 == atTo > 0) {
      return atFrom > 0 ? 0 : piece.probability();
    }
    double[] u = piece.from().clone();
    double root =
        SOLVER.findRoot(
            t -> {
              u[axis] = t;
              return t == from ? atFrom : t == to ? atTo : offZero(probe.marginAt(u));
            },
            from,
            to);
    return atFrom > 0 ? Box.probability(root, to) : Box.probability(from, root);
  }

  /** The solver would stop anywhere on a stretch of zeros, and cannot interpolate infinities. */
  private static double offZero(double margin) {
    return margin > 0
        ? Math.min(Math.max(margin, 1e-150), 1e150)
        : margin < -1e-150 ? Math.max(margin, -1e150) : -1e-150;
  }
}
