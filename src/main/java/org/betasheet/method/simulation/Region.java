package org.betasheet.method.simulation;

import java.util.BitSet;
import org.betasheet.formula.BlockEvaluator;
import org.betasheet.formula.Formula;

/**
 * The part of standard normal space whose probability is wanted.
 *
 * @param margin zero or less inside, as the user's formulas give it: NaN where they are undefined
 * @param completed the same, but never NaN: {@link Logic#UNDEFINED} where the outcome is unknown
 */
record Region(Transform transform, Formula margin, Formula completed) {
  static Region of(Transform transform, Formula margin) {
    return new Region(transform, margin, Logic.completed(margin, Logic.UNDEFINED));
  }

  int dimension() {
    return transform.dimension();
  }

  /** The work of drawing and testing one point. */
  double cost() {
    return transform.cost() + BlockEvaluator.cost(completed);
  }

  /** The axes of standard normal space that the margin does not depend on. */
  BitSet idleAxes() {
    BitSet idle = new BitSet();
    idle.set(0, dimension());
    margin.variables().stream()
        .mapToObj(transform::factor)
        .forEach(
            factor -> {
              for (int axis = 0; axis < factor.length; axis++) {
                idle.set(axis, idle.get(axis) && factor[axis] == 0);
              }
            });
    return idle;
  }

  BlockMargin evaluator(int capacity) {
    return new BlockMargin(transform, completed, capacity);
  }
}
