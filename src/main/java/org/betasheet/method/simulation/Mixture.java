package org.betasheet.method.simulation;

import java.util.ArrayList;
import java.util.List;

/** A weighted sum of {@link Gaussian}s to draw importance samples from. The shares add up to 1. */
record Mixture(List<Component> components) {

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

  /** The same means and shares, with every standard deviation 1. */
  Mixture onlyMoved() {
    List<Component> moved = new ArrayList<>();
    for (Component component : components) {
      moved.add(new Component(component.gaussian().onlyMoved(), component.share()));
    }
    return new Mixture(moved);
  }

  Mixture blend(Mixture other, double otherShare) {
    List<Component> both = times(1 - otherShare);
    both.addAll(other.times(otherShare));
    return of(both);
  }

  /** The work of weighing one point. */
  double cost() {
    double cost = 5;
    for (Component component : components) {
      cost += component.gaussian().cost();
    }
    return cost;
  }

  /**
   * Turns a block of standard normal points into samples, each component getting its share of them
   * to within one.
   */
  void shape(double[][] u, int count, Draws draws, double[] scratch) {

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
    return new Weigher(this, cloud.size(), scale).weights(cloud.u(), new double[cloud.size()]);
  }
}
