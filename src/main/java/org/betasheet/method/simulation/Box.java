package org.betasheet.method.simulation;

import org.betasheet.normal.StandardNormal;

/** A box in standard normal space. An axis whose two limits agree is held fixed. */
record Box(double[] from, double[] to) {
  Box with(int axis, double start, double end) {
    Box changed = new Box(from.clone(), to.clone());
    changed.from[axis] = start;
    changed.to[axis] = end;
    return changed;
  }

  double width(int axis) {
    return to[axis] - from[axis];
  }

  Box lowerHalf(int axis) {
    return with(axis, from[axis], 0.5 * (from[axis] + to[axis]));
  }

  Box upperHalf(int axis) {
    return with(axis, 0.5 * (from[axis] + to[axis]), to[axis]);
  }

  /** Its probability over the axes that are not fixed. */
  double probability() {
    double product = 1;
    for (int i = 0; i < from.length; i++) {
      product *= from[i] == to[i] ? 1 : probability(from[i], to[i]);
    }
    return product;
  }

  static double probability(double from, double to) {
    return from > 0
        ? StandardNormal.cdf(-from) - StandardNormal.cdf(-to)
        : StandardNormal.cdf(to) - StandardNormal.cdf(from);
  }
}
