package org.betasheet.method.simulation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.betasheet.formula.BlockEvaluator;

/**
 * A normal distribution in standard normal space with its own standard deviation along a few
 * orthonormal axes, and one common to all other directions. Its cost grows with the number of axes
 * times the dimension, not with the dimension squared.
 */
final class Gaussian {
  private final double[] mean;
  private final double spread;
  private final double[][] axes;
  private final double[] scales;
  private final double[] meanAlongAxes;
  private final double logConstant;

  Gaussian(double[] mean, double spread, double[][] axes, double[] scales) {
    this.mean = mean;
    this.spread = spread;
    this.axes = axes;
    this.scales = scales;
    meanAlongAxes = new double[axes.length];
    double logVolume = (mean.length - axes.length) * Math.log(spread);
    for (int k = 0; k < axes.length; k++) {
      meanAlongAxes[k] = Blocks.dot(axes[k], mean);
      logVolume += Math.log(scales[k]);
    }
    logConstant = -logVolume - 0.5 * Blocks.dot(mean, mean) / (spread * spread);
  }

  /** The standard normal distribution, moved. */
  static Gaussian at(double[] mean) {
    return new Gaussian(mean, 1, new double[0][], new double[0]);
  }

  /**
   * The same, but nowhere narrower than the standard normal, so that its weights have a variance.
   */
  Gaussian widened() {
    int[] wide = IntStream.range(0, axes.length).filter(k -> scales[k] > 1 || spread > 1).toArray();
    double[][] keptAxes = new double[wide.length][];
    double[] keptScales = new double[wide.length];
    for (int k = 0; k < wide.length; k++) {
      keptAxes[k] = axes[wide[k]];
      keptScales[k] = Math.max(1, scales[wide[k]]);
    }
    return new Gaussian(mean, Math.max(1, spread), keptAxes, keptScales);
  }

  /** The work of its density at one point. */
  double cost() {
    return 3 + 0.15 * mean.length * (axes.length + 1);
  }

  /** Turns the standard normal points in a range of a block into points of this distribution. */
  void shape(double[][] u, int from, int to, double[] scratch) {
    for (int k = 0; k < axes.length; k++) {
      Arrays.fill(scratch, from, to, 0);
      for (int i = 0; i < u.length; i++) {
        Blocks.addScaled(u[i], axes[k][i], scratch, from, to);
      }
      for (int i = 0; i < u.length; i++) {
        Blocks.addScaled(scratch, (scales[k] / spread - 1) * axes[k][i], u[i], from, to);
      }
    }
    for (int i = 0; i < u.length; i++) {
      place(u[i], mean[i], from, to);
    }
  }

  /**
   * Sets the logarithm of this density over the standard normal one, given each point's squared
   * norm.
   */
  void logRatio(double[][] u, double[] squaredNorms, int count, double[] out, double[] scratch) {
    double precision = 1 / (spread * spread);
    Blocks.project(u, mean, out, count);
    BlockEvaluator.affine(out, precision, logConstant, out, count);
    Blocks.addScaled(squaredNorms, 0.5 * (1 - precision), out, 0, count);
    for (int k = 0; k < axes.length; k++) {
      Blocks.project(u, axes[k], scratch, count);
      Blocks.addSquares(
          scratch, meanAlongAxes[k], 0.5 * (precision - 1 / (scales[k] * scales[k])), out, count);
    }
  }

  private void place(double[] coordinate, double centre, int from, int to) {
    double scale = spread;
    for (int p = from; p < to; p++) {
      coordinate[p] = coordinate[p] * scale + centre;
    }
  }
}
