package org.betasheet.design.fit;

import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.exception.TooManyEvaluationsException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.NelderMeadSimplex;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.SimplexOptimizer;
import org.betasheet.base.BadInputException;
import org.betasheet.base.NoAnswerException;
import org.betasheet.distribution.DistributionSpec;
import org.betasheet.distribution.Marginal;
import org.betasheet.distribution.Statement;

/**
 * Maximises a likelihood that has no closed form: Nelder and Mead's search, then Newton steps,
 * which sharpen the point and show that it is a true maximum rather than an edge or a plateau.
 *
 * @param statementAt the distribution at a point whose coordinates are of order 1; the start is 0
 */
record LikelihoodSearch(double[] data, Function<double[], Statement> statementAt) {
  private static final double STEP = 1e-4;
  private static final double LEAST_CURVATURE = 1e-5;

  static Statement run(double[] data, int dimension, Function<double[], Statement> statementAt) {
    LikelihoodSearch search = new LikelihoodSearch(data, statementAt);
    try {
      RealVector point =
          new ArrayRealVector(
              new SimplexOptimizer(0, 1e-11)
                  .optimize(
                      new MaxEval(2000),
                      new ObjectiveFunction(search::cost),
                      GoalType.MINIMIZE,
                      new InitialGuess(new double[dimension]),
                      new NelderMeadSimplex(dimension, 0.1))
                  .getPoint());
      for (int i = 0; i < 10; i++) {
        RealVector step = search.newtonStep(point);
        point = point.subtract(step);
        if (step.getNorm() < 1e-6) {
          return statementAt.apply(point.toArray());
        }
      }
    } catch (TooManyEvaluationsException | NonPositiveDefiniteMatrixException notAMaximum) {
      throw noMaximum();
    }
    throw noMaximum();
  }

  private static NoAnswerException noMaximum() {
    return new NoAnswerException(
        "The likelihood of this distribution has no maximum for these data. Use more data, or a simpler distribution such as Normal or Gumbel.");
  }

  /** The negative log likelihood for each value. */
  private double cost(double[] point) {
    try {
      Marginal marginal = DistributionSpec.of(statementAt.apply(point)).marginal();
      return -DoubleStream.of(data)
              .map(x -> Math.log(marginal.density(x) * (data[data.length - 1] - data[0])))
              .sum()
          / data.length;
    } catch (BadInputException outOfRange) {
      return Double.POSITIVE_INFINITY;
    }
  }

  private RealVector newtonStep(RealVector point) {
    int size = point.getDimension();
    double[] gradient = new double[size];
    double[][] hessian = new double[size][size];
    for (int i = 0; i < size; i++) {
      gradient[i] =
          (8 * (costAt(point, i, 1, i, 0) - costAt(point, i, -1, i, 0))
                  - costAt(point, i, 2, i, 0)
                  + costAt(point, i, -2, i, 0))
              / (12 * STEP);
      for (int j = 0; j <= i; j++) {
        hessian[i][j] =
            (costAt(point, i, 1, j, 1)
                    - costAt(point, i, 1, j, -1)
                    - costAt(point, i, -1, j, 1)
                    + costAt(point, i, -1, j, -1))
                / (4 * STEP * STEP);
        hessian[j][i] = hessian[i][j];
        if (!Double.isFinite(hessian[i][j])) {
          throw noMaximum();
        }
      }
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(hessian), 0, LEAST_CURVATURE)
        .getSolver()
        .solve(new ArrayRealVector(gradient));
  }

  private double costAt(RealVector point, int i, int stepsAlongI, int j, int stepsAlongJ) {
    double[] moved = point.toArray();
    moved[i] += stepsAlongI * STEP;
    moved[j] += stepsAlongJ * STEP;
    return cost(moved);
  }
}
