package org.betasheet.method.simulation;

import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.PriorityQueue;
import org.betasheet.normal.StandardNormal;

/**
 * The probability of a region by adaptive quadrature over the outer axes, one within another,
 * around a {@link LineIntegral} along the innermost. Each thread needs its own.
 */
final class NestedIntegral {
  /** The share of a level's tolerance that is left to the levels within it. */
  private static final double INNER_SHARE = 0.2;

  /** The share of a level's work that one of its nodes may take. */
  private static final double NODE_SHARE = 0.01;

  private static final int MOST_PANELS = 2000;
  private static final double NARROWEST = 1e-11;

  private final Region region;
  private final Scheme scheme;
  private final BoxProbe probe;
  private final LineIntegral line;

  /**
   * What all levels share.
   *
   * @param axes from the outermost to the innermost
   * @param accuracy the relative accuracy beyond which no level is refined, whatever its tolerance
   * @param hiddenPerTolerance how much probability may lie unseen in a panel, in tolerances
   * @param halvings the most halvings of a level's panels in search of it
   */
  record Scheme(int[] axes, double accuracy, double hiddenPerTolerance, int halvings) {}

  private record Level(int depth, double tolerance, double reach, double work) {}

  private record Panel(Box box, Integral integral, double ruleError) implements Comparable<Panel> {
    @Override
    public int compareTo(Panel other) {
      return Double.compare(other.ruleError, ruleError);
    }
  }

  NestedIntegral(Region region, Scheme scheme) {
    this.region = region;
    this.scheme = scheme;
    probe = new BoxProbe(region);
    line = new LineIntegral(probe, scheme.axes()[scheme.axes().length - 1]);
  }

  /**
   * The whole integral to an absolute tolerance; its error is infinite if the work ran out early.
   */
  Integral whole(double tolerance, double work) {
    return from(
        0,
        new Box(new double[region.dimension()], new double[region.dimension()]),
        tolerance,
        work);
  }

  /** Integrates over the axes from a depth inwards, with the outer ones as the box fixes them. */
  private Integral from(int depth, Box outer, double tolerance, double work) {
    double workBefore = probe.work();
    long evaluationsBefore = probe.evaluations();
    double beyondReach = Math.min(tolerance, 0.01) / 100;
    double reach = Math.min(Transform.FARTHEST, Math.sqrt(-2 * Math.log(beyondReach)));
    Box box = outer;
    for (int i = depth; i < scheme.axes().length; i++) {
      box = box.with(scheme.axes()[i], -reach, reach);
    }
    Integral result =
        depth == scheme.axes().length - 1
            ? line.over(box, tolerance)
            : adapt(box, new Level(depth, tolerance, reach, work));
    // Nodes of the outermost of three axes have probes of their own, which report through here.
    boolean reports = depth == 0 || (depth == 1 && scheme.axes().length == 3);
    return result.plus(
        new Integral(
            0,
            beyondReach,
            reports ? probe.work() - workBefore : 0,
            reports ? probe.evaluations() - evaluationsBefore : 0));
  }

  private Integral adapt(Box box, Level level) {
    int axis = scheme.axes()[level.depth()];
    double limit = probe.work() + level.work();
    PriorityQueue<Panel> panels = new PriorityQueue<>();
    Integral spent = Integral.ZERO;
    List<Box> parts =
        Panels.of(
            probe, box, axis, scheme.hiddenPerTolerance() * level.tolerance(), scheme.halvings());
    for (Box part : parts) {
      // Giving up at the first sign of running out leaves the work for a coarser scheme.
      double fairShare = Math.min(1, 2 * (panels.size() + 1.0) / parts.size());
      if (probe.work() + spent.work() > limit - (1 - fairShare) * level.work()) {
        return spent.plus(Integral.ABANDONED);
      }
      Panel panel = integrate(part, level);
      panels.add(panel);
      spent = spent.plus(panel.integral().expense());
      if (panel.integral().isAbandoned()) {
        return spent.plus(Integral.ABANDONED);
      }
    }
    while (!isAccurate(panels, level)
        && panels.size() < MOST_PANELS
        && probe.work() + spent.work() < limit
        && panels.element().box().width(axis) > NARROWEST) {
      Box worst = panels.remove().box();
      for (Box half : List.of(worst.lowerHalf(axis), worst.upperHalf(axis))) {
        Panel panel = integrate(half, level);
        panels.add(panel);
        spent = spent.plus(panel.integral().expense());
      }
    }
    for (Panel panel : panels) {
      spent =
          spent.plus(
              new Integral(
                  panel.integral().value(), panel.integral().error() + panel.ruleError(), 0, 0));
    }
    return spent;
  }

  /** Sums afresh, since subtracting a large error would leave rounding above the tolerance. */
  private boolean isAccurate(Collection<Panel> panels, Level level) {
    double value = 0;
    double error = 0;
    for (Panel panel : panels) {
      value += panel.integral().value();
      error += panel.ruleError();
    }
    return error <= Math.max(level.tolerance(), INNER_SHARE * scheme.accuracy() * value);
  }

  private Panel integrate(Box panel, Level level) {
    int axis = scheme.axes()[level.depth()];
    BoxProbe.Verdict verdict = probe.verdict(panel.from(), panel.to(), axis);
    if (verdict == BoxProbe.Verdict.INSIDE || verdict == BoxProbe.Verdict.OUTSIDE) {
      return new Panel(
          panel,
          new Integral(verdict == BoxProbe.Verdict.INSIDE ? panel.probability() : 0, 0, 0, 0),
          0);
    }
    Integral[] nodes = new Integral[ClenshawCurtis.POINTS];
    if (scheme.axes().length - level.depth() == 3) {
      Arrays.parallelSetAll(nodes, j -> new NestedIntegral(region, scheme).atNode(panel, j, level));
    } else {
      for (int j = 0; j < nodes.length; j++) {
        nodes[j] = atNode(panel, j, level);
      }
    }
    double[] values = new double[nodes.length];
    double[] errors = new double[nodes.length];
    Integral spent = Integral.ZERO;
    for (int j = 0; j < nodes.length; j++) {
      values[j] = nodes[j].value();
      errors[j] = nodes[j].error();
      spent = spent.plus(nodes[j].expense());
    }
    double width = panel.width(axis);
    return new Panel(
        panel,
        spent.plus(
            new Integral(
                width * ClenshawCurtis.mean(values), width * ClenshawCurtis.mean(errors), 0, 0)),
        width * ClenshawCurtis.error(values));
  }

  /** The inner integral at a node, times the density there. */
  private Integral atNode(Box panel, int node, Level level) {
    int axis = scheme.axes()[level.depth()];
    double u = panel.from()[axis] + ClenshawCurtis.node(node) * panel.width(axis);
    double density = StandardNormal.density(u);
    double tolerance = INNER_SHARE * level.tolerance() / (2 * level.reach() * density);
    Integral inner =
        from(
            level.depth() + 1,
            panel.with(axis, u, u),
            Math.min(tolerance, 0.1),
            NODE_SHARE * level.work());
    return new Integral(
        density * inner.value(), density * inner.error(), inner.work(), inner.evaluations());
  }
}
