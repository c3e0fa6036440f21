package org.betasheet.method.simulation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** A weighted sum of {@link Gaussian}s to draw importance samples from. The shares add up to 1. */
record Mixture(List<Component> components) {
  /**
   * A density below e to this power, in units of the probability sought, changes no weight that
   * counts.
   */
  private static final double NEGLIGIBLE_LOG = -25;

  /** A component with less than this share is not worth its cost. */
  private static final double NEGLIGIBLE_SHARE = 1e-6;

  /** One term of the sum. */
  record Component(Gaussian gaussian, double share) {}

  /** A mixture with shares in these proportions. */
  static Mixture of(List<Component> unscaled) {
    double total = 0;
    for (Component component : unscaled) {
      total += component.share();
    }
    List<Component> scaled = new ArrayList<>();
    for (Component component : unscaled) {
      if (component.share() > NEGLIGIBLE_SHARE * total) {
        scaled.add(new Component(component.gaussian(), component.share() / total));
      }
    }
    return new Mixture(scaled);
  }

  static Mixture of(Gaussian only) {
    return new Mixture(List.of(new Component(only, 1)));
  }

  /** The standard normal distribution itself. */
  static Mixture crude(int dimension) {
    return of(Gaussian.at(new double[dimension]));
  }

  /** Its components with their shares multiplied, to be joined to others by {@link #of}. */
  List<Component> times(double factor) {
    List<Component> scaled = new ArrayList<>();
    for (Component component : components) {
      scaled.add(new Component(component.gaussian(), factor * component.share()));
    }
    return scaled;
  }

  Mixture blend(Mixture other, double otherShare) {
    List<Component> both = times(1 - otherShare);
    both.addAll(other.times(otherShare));
    return of(both);
  }

  /** The work of weighing one point. */
  double cost() {
    double cost = 10;
    for (Component component : components) {
      cost += component.gaussian().cost();
    }
    return cost;
  }

  /** Fills a block with samples, each component getting its share of them to within one. */
  void draw(double[][] u, int count, Draws draws, double[] scratch) {
    draws.fill(u, count);
    double reached = draws.uniform();
    int from = 0;
    for (int k = 0; k < components.size(); k++) {
      reached += count * components.get(k).share();
      int to = k == components.size() - 1 ? count : Math.min(count, (int) reached);
      if (to > from) {
        components.get(k).gaussian().shape(u, from, to, scratch);
      }
      from = to;
    }
  }

  /** The weight of each point of a cloud inside the region, in units of {@code scale}. */
  double[] weights(Cloud cloud, double scale) {
    return new Weigher(cloud.size(), scale).weights(cloud.u(), new double[cloud.size()]);
  }

  /** Works out the importance weights of blocks of one size. Each thread needs its own. */
  final class Weigher {
    private final double[] logShares = new double[components.size()];
    private final double[] squaredNorms;
    private final double[] logs;
    private final double[] scratch;
    private final double[] weights;
    private final int[] inside;
    private int insideCount;

    /** Weights come in units of {@code scale}, which keeps their squares within range. */
    Weigher(int count, double scale) {
      squaredNorms = new double[count];
      logs = new double[count];
      scratch = new double[count];
      weights = new double[count];
      inside = new int[count];
      for (int k = 0; k < logShares.length; k++) {
        logShares[k] = Math.log(components.get(k).share()) + Math.log(scale);
      }
    }

    /** The weights, which are 0 where the margin is positive. They last until the next call. */
    double[] weights(double[][] u, double[] margins) {
      insideCount = Blocks.select(margins, weights.length, 0, inside);
      Blocks.squaredNorms(u, squaredNorms, weights.length);
      Arrays.fill(weights, 0);
      for (int k = 0; k < logShares.length; k++) {
        addDensity(k, u, weights);
      }
      invert();
      return weights;
    }

    /** Adds to each component's credit its part of the weights last worked out. */
    void apportion(double[][] u, double[] credits) {
      double[] density = new double[weights.length];
      for (int k = 0; k < credits.length; k++) {
        Arrays.fill(density, 0);
        addDensity(k, u, density);
        for (int p = 0; p < density.length; p++) {
          credits[k] += density[p] * weights[p] * weights[p];
        }
      }
    }

    private void addDensity(int component, double[][] u, double[] sums) {
      components.get(component).gaussian().logRatio(u, squaredNorms, logs.length, logs, scratch);
      addExponentials(logShares[component], sums);
    }

    private void addExponentials(double logShare, double[] sums) {
      for (int k = 0; k < insideCount; k++) {
        double log = logs[inside[k]] + logShare;
        if (log > NEGLIGIBLE_LOG) {
          sums[inside[k]] += Math.exp(Math.min(log, 600));
        }
      }
    }

    private void invert() {
      double least = Math.exp(NEGLIGIBLE_LOG);
      for (int k = 0; k < insideCount; k++) {
        weights[inside[k]] = 1 / (weights[inside[k]] + least);
      }
    }
  }
}
