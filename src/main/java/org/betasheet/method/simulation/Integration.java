package org.betasheet.method.simulation;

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

  // Questions about boxes that a whole integral asks, for h halvings: these times h, or h squared.
  private static final double BOXES_IN_TWO_DIMENSIONS = 600;
  private static final double BOXES_IN_THREE_DIMENSIONS = 3000;

  private Integration() {}

  /** The probability, with the error reached in trying for a relative accuracy. */
  static Finding of(Region region, double accuracy, double work) {
    Integral all = integrate(region, accuracy, work);
    double undefined = 0;
    if (mayBeUndefined(region) && all.value() > 0) {
      Region defined =
          new Region(region.transform(), region.margin(), Logic.completed(region.margin(), 1));
      Integral known = integrate(defined, accuracy, work);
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
    NestedIntegral nested = new NestedIntegral(region, scheme(region, accuracy, work));
    Integral result = Integral.ZERO;
    double tolerance = FIRST_TOLERANCE;
    while (tolerance >= LEAST_TOLERANCE) {
      Integral pass = nested.whole(tolerance, work - result.work());
      if (!(pass.error() < Double.POSITIVE_INFINITY)) {
        return new Integral(result.value(), Double.POSITIVE_INFINITY, 0, 0)
            .plus(result.plus(pass).expense());
      }
      result = pass.plus(result.expense());
      double wanted = accuracy * result.value();
      if (tolerance <= wanted || result.work() > work) {
        break;
      }
      tolerance =
          result.value() > tolerance
              ? 0.7 * wanted
              : Math.max(0.7 * wanted, 0.01 * Math.pow(tolerance, 1.5));
    }
    return result;
  }

  private static NestedIntegral.Scheme scheme(Region region, double accuracy, double work) {
    BoxProbe probe = new BoxProbe(region);
    double boxes = work / probe.cost();
    double halvings =
        region.dimension() < 3
            ? Math.min(400, boxes / BOXES_IN_TWO_DIMENSIONS)
            : Math.min(64, Math.sqrt(boxes / BOXES_IN_THREE_DIMENSIONS));
    return new NestedIntegral.Scheme(
        byInfluence(probe, region.dimension()),
        Math.max(1, SMALLEST_FEATURE / accuracy),
        (int) halvings);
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

  private static boolean mayBeUndefined(Region region) {
    return region.completed().size() > region.margin().size();
  }
}
