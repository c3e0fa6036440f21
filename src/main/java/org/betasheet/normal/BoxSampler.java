package org.betasheet.normal;

import java.util.Arrays;
import java.util.List;
import java.util.function.ObjIntConsumer;

/**
 * Importance sampling of a box, one step after another, each from a normal that is cut off at the
 * step's limits. A sample's weight is the product of the probabilities that were not cut off, times
 * the ratio of the densities. What could underflow is kept as a logarithm.
 */
final class BoxSampler implements Integrand {
  private static final int BLOCK = Replicates.BLOCK;

  /** The difference of two table values is too inexact for a narrower interval. */
  private static final double NARROW = 1e-3;

  /** The weights are moved into their logarithms before another step could make them underflow. */
  private static final double SMALL_WEIGHT = 1e-200;

  private final List<Step> steps;
  private final Veto veto;
  private final BlindSpots blindSpots;
  private final double logScale;
  private final double cost;

  BoxSampler(List<Step> steps, Veto veto, BlindSpots blindSpots) {
    this.blindSpots = blindSpots;
    this.steps = steps;
    this.veto = veto;
    double logSds = 0;
    double work = 8 + veto.cost();
    for (Step step : steps) {
      logSds += Math.log(step.sd());
      work += 8 + 0.1 * step.centre().terms();
      for (Step.Limit limit : step.limits()) {
        work += 1 + 0.1 * limit.offset().terms();
      }
    }
    logScale = logSds;
    cost = work;
  }

  @Override
  public double cost() {
    return cost;
  }

  @Override
  public double allowance(double mean, double samples) {
    return blindSpots.allowance(mean, samples);
  }

  @Override
  public double[] sums(int stream, int fromBlock, int toBlock) {
    double[] sums = new double[Replicates.COUNT];
    Samples samples = newSamples();
    for (int block = fromBlock; block < toBlock; block++) {
      int current = block;
      samples.draw(
          (coordinates, dimension) -> Replicates.fill(stream, dimension, current, coordinates));
      samples.addWeightsTo(sums);
    }
    return sums;
  }

  Samples newSamples() {
    return new Samples();
  }

  /**
   * One block of samples. Each loop over it is a method of its own, so the JIT compiles it soon.
   */
  final class Samples {
    private final double[][] z = new double[steps.size()][BLOCK];
    private final double[] weight = new double[BLOCK];
    private final double[] logWeight = new double[BLOCK];
    private final double[] lower = new double[BLOCK];
    private final double[] upper = new double[BLOCK];
    private final double[] linear = new double[BLOCK];
    private final int[] withCare = new int[BLOCK];

    /** The uniform numbers of a step, and then the normal ones that they become. */
    private final double[] e = new double[BLOCK];

    /** {@code points} writes the uniform coordinates of the block in one dimension. */
    void draw(ObjIntConsumer<double[]> points) {
      Arrays.fill(weight, 1);
      Arrays.fill(logWeight, logScale);
      for (int k = 0; k < z.length; k++) {
        Step step = steps.get(k);
        points.accept(e, step.dimension());
        double sign = cutOff(step.limits());
        if (k < z.length - 1 || !veto.isNone()) {
          step.centre().evaluate(z, z[k]);
          place(z[k], sign * step.sd());
        }
      }
      veto.apply(z, weight);
    }

    double weight(int i) {
      return weight[i] == 0 ? 0 : weight[i] * Math.exp(logWeight[i]);
    }

    private void addWeightsTo(double[] sums) {
      for (int i = 0; i < BLOCK; i++) {
        sums[i / Replicates.RUN] += weight(i);
      }
    }

    /** Draws e within the limits, or -e where that is simpler, and returns that sign. */
    private double cutOff(List<Step.Limit> limits) {
      boolean hasLower = false;
      boolean hasUpper = false;
      for (Step.Limit limit : limits) {
        limit.offset().evaluate(z, linear);
        if (limit.range().hasLower()) {
          tighten(lower, 1, limit.range().lower(), hasLower);
          hasLower = true;
        }
        if (limit.range().hasUpper()) {
          tighten(upper, -1, limit.range().upper(), hasUpper);
          hasUpper = true;
        }
      }
      if (hasLower && hasUpper) {
        drawBetween(limits.size() == 1 ? limits.get(0).range().width() : Double.NaN);
      } else if (hasLower || hasUpper) {
        drawBelow(hasLower ? lower : upper);
      } else {
        FastNormal.toQuantiles(e);
      }
      return hasLower && !hasUpper ? -1 : 1;
    }

    /** Both kinds of limit are kept as an upper limit: that of -e, or that of e. */
    private void tighten(double[] limits, double sign, double limit, boolean isSet) {
      if (isSet) {
        for (int i = 0; i < BLOCK; i++) {
          limits[i] = Math.min(limits[i], sign * (linear[i] - limit));
        }
      } else {
        for (int i = 0; i < BLOCK; i++) {
          limits[i] = sign * (linear[i] - limit);
        }
      }
    }

    /** Draws below upper limits, in short loops whose turns the processor can overlap. */
    private void drawBelow(double[] limits) {
      double[] probabilities = linear;
      FastNormal.cdf(limits, probabilities);
      int careful = 0;
      for (int i = 0; i < BLOCK; i++) {
        double product = weight[i] * probabilities[i];
        if (product > SMALL_WEIGHT) {
          weight[i] = product;
          e[i] *= probabilities[i];
        } else {
          limits[i] = drawWithCare(i, Interval.below(limits[i]));
          withCare[careful++] = i;
        }
      }
      FastNormal.toQuantiles(e);
      for (int k = 0; k < careful; k++) {
        e[withCare[k]] = limits[withCare[k]];
      }
    }

    private void drawBetween(double knownWidth) {
      for (int i = 0; i < BLOCK; i++) {
        // Phi is taken on the side where it is small.
        double near = Math.min(lower[i], upper[i]);
        double far = -Math.max(lower[i], upper[i]);
        if (near - far > NARROW && near > FastNormal.LOWEST && weight[i] > SMALL_WEIGHT) {
          double sign = Math.copySign(1, lower[i] - upper[i]);
          double below = far > FastNormal.LOWEST - 3 ? FastNormal.cdf(far) : 0;
          double probability = FastNormal.cdf(near) - below;
          weight[i] *= probability;
          e[i] = sign * FastNormal.quantile(below + (0.5 + sign * (e[i] - 0.5)) * probability);
        } else {
          double width = Double.isNaN(knownWidth) ? near - far : knownWidth;
          e[i] = drawWithCare(i, new Interval(-lower[i], upper[i], width));
        }
      }
    }

    private double drawWithCare(int i, Interval limits) {
      if (limits.isEmpty() || logWeight[i] == Double.NEGATIVE_INFINITY) {
        logWeight[i] = Double.NEGATIVE_INFINITY;
        weight[i] = 1;
        return 0;
      }
      logWeight[i] += limits.logProbability() + Math.log(weight[i]);
      weight[i] = 1;
      return limits.quantile(e[i]);
    }

    private void place(double[] centres, double sd) {
      for (int i = 0; i < BLOCK; i++) {
        double value = centres[i] + sd * e[i];
        centres[i] = value;
        logWeight[i] += 0.5 * (e[i] - value) * (e[i] + value);
      }
    }
  }
}
