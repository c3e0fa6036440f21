package org.betasheet.method.form;

import org.betasheet.base.Vectors;
import org.betasheet.formula.Condition;
import org.jspecify.annotations.Nullable;

/**
 * A condition linearised at a point: a step d meets it if {@code normal . d + offset <= 0}.
 *
 * @param normal of unit length, or zero if the condition holds and no small step changes that
 * @param offset the distance by which the point misses the condition
 * @param slope the length of the condition's gradient
 * @param tight whether the step must land on the plane and not beyond it
 */
record Plane(Condition condition, double[] normal, double offset, double slope, boolean tight) {
  /** Null where the condition is undefined, or is missed and gives no hint which way to go. */
  static @Nullable Plane of(Condition condition, double excess, double[] gradient) {
    double slope = Vectors.norm(gradient);
    if (!Double.isFinite(excess) || !Double.isFinite(slope)) {
      return null;
    }
    if (slope >= Double.MIN_NORMAL && Double.isFinite(excess / slope)) {
      return new Plane(
          condition,
          Vectors.scaled(gradient, 1 / slope),
          excess / slope,
          slope,
          condition.equality());
    }
    boolean holds = condition.equality() ? excess == 0 : excess <= 0;
    return holds
        ? new Plane(condition, new double[gradient.length], -Double.MAX_VALUE, 0, false)
        : null;
  }

  Plane tightened() {
    return new Plane(condition, normal, offset, slope, slope > 0);
  }

  /** The plane that a step meets by going one unit along (1) or against (-1) the normal. */
  Plane pushed(int side) {
    return new Plane(condition, Vectors.scaled(normal, -side), 1, slope, false);
  }

  /** How far the point is from meeting the plane. */
  double miss() {
    return tight ? Math.abs(offset) : Math.max(offset, 0);
  }
}
