package org.betasheet.method.simulation;

import org.betasheet.formula.Formula;
import org.betasheet.formula.FormulaBuilder;
import org.betasheet.formula.Operation;

/**
 * The probability of a region in up to three dimensions, without random numbers. Tested to 1e-6 on
 * smooth problems and to 1e-4 with kinks, jumps, islands and thin slabs, from 0.999 down to 1e-88.
 */
final class Integration {
  static final int MOST_DIMENSIONS = 3;

  /** The relative size of the smallest feature that is searched for. */
  private static final double SMALLEST_FEATURE = 3e-5;

  private static final double FIRST_TOLERANCE = 1e-3;
  private static final double LEAST_TOLERANCE = 1e-300;

  // The most halvings of a level's panels in search of small features. Fewer are tried if the work
  // runs out.
  private static final int HALVINGS_IN_TWO_DIMENSIONS = 384;
  private static final int HALVINGS_IN_THREE_DIMENSIONS = 48;
  private static final int LEAST_HALVINGS = 3;

  /**
   * The share of the remaining work that one attempt may take while a coarser one is left to try.
   */
  private static final double ATTEMPT_SHARE = 0.65;

  private Integration() {}

  /** The probability, with the error reached in trying for a relative accuracy. */
  static Finding of(Region region, double accuracy, double work) {
    Integral all = integrate(region, accuracy, work);
    double undefined = 0;
    if (all.value() > 0 && mayBeUndefined(region, accuracy * all.value())) {
      Region defined =
          new Region(region.transform(), region.margin(), Logic.completed(region.margin(), 1));
      Integral known = integrate(defined, accuracy, Math.min(work, 2 * all.work() + work / 10));
      undefined =
          all.value() - known.value() > all.error() + known.error()
              ? all.value() - known.value()
              : 0;
      all = all.plus(known.expense());
    }
    return new Finding(all.value(), all.error(), undefined, all.evaluations(), Technique.INTEGRATE);
  }

  /**
   * Tightens an absolute tolerance until it is small beside the result, whose size is unknown at
   * first.
   */
  private static Integral integrate(Region region, double accuracy, double work) {
    int[] axes = byInfluence(new BoxProbe(region), region.dimension());
    int halvings = axes.length < 3 ? HALVINGS_IN_TWO_DIMENSIONS : HALVINGS_IN_THREE_DIMENSIONS;
    Integral best = Integral.ABANDONED;
    Integral spent = Integral.ZERO;
    double tolerance = FIRST_TOLERANCE;
    while (tolerance >= LEAST_TOLERANCE && halvings >= LEAST_HALVINGS && spent.work() < work) {
      // Once something is seen, a pass that only finds the order of magnitude need not search hard.
      boolean sizing = best.value() > 0 && tolerance > accuracy * best.value();
      NestedIntegral.Scheme scheme =
          new NestedIntegral.Scheme(
              region,
              axes,
              accuracy,
              Math.max(1, SMALLEST_FEATURE / accuracy),
              sizing ? halvings / 3 : halvings);
      double allowed = (halvings / 3 < LEAST_HALVINGS ? 1 : ATTEMPT_SHARE) * (work - spent.work());
      Integral pass = NestedIntegral.whole(scheme, tolerance, allowed);
      spent = spent.plus(pass.expense());
      boolean finished =
          !pass.isAbandoned()
              && (pass.work() < allowed || pass.error() <= 3 * accuracy * pass.value());
      best = finished || pass.error() < best.error() ? pass : best;
      double wanted = accuracy * pass.value();
      if (!finished) {
        halvings /= 3;
      } else if (tolerance <= wanted) {
        break;
      } else {
        tolerance =
            pass.value() > tolerance
                ? 0.7 * wanted
                : Math.max(0.7 * wanted, 0.01 * Math.pow(tolerance, 1.5));
      }
    }
    return spent.plus(new Integral(best.value(), best.error(), 0, 0));
  }

  /** The axes with the most influential last: lines along it meet the boundary most squarely. */
  private static int[] byInfluence(BoxProbe probe, int dimension) {
    double[] influence = new double[dimension];
    int[] axes = new int[dimension];
    double atOrigin = probe.marginAt(new double[dimension]);
    for (int axis = 0; axis < dimension; axis++) {
      double[] u = new double[dimension];
      for (int side = -1; side <= 1; side += 2) {
        u[axis] = 3 * side;
        influence[axis] =
            Math.max(influence[axis], Math.signum(atOrigin) * (atOrigin - probe.marginAt(u)));
      }
      int place = axis;
      for (; place > 0 && influence[axes[place - 1]] > influence[axis]; place--) {
        axes[place] = axes[place - 1];
      }
      axes[place] = axis;
    }
    return axes;
  }

  /**
   * Whether interval arithmetic leaves more than a negligible probability of an undefined margin.
   */
  private static boolean mayBeUndefined(Region region, double negligible) {
    if (region.completed().size() == region.margin().size()) {
      return false;
    }
    FormulaBuilder builder = new FormulaBuilder();
    Formula defined =
        builder.build(builder.apply(Operation.IS_DEFINED, builder.include(region.margin())));
    double reach = Math.min(Transform.FARTHEST, Math.sqrt(-2 * Math.log(negligible)));
    return region.transform().bounds(defined, reach).lower() < 1;
  }
}
