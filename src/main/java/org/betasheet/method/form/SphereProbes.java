package org.betasheet.method.form;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.betasheet.formula.Condition;
import org.betasheet.formula.Formula;
import org.betasheet.formula.Node;
import org.betasheet.formula.Operation;
import org.betasheet.model.StandardSpace;

/**
 * Looks for rival design points on a sphere just outside the nearest one. It starts where one
 * variable, or one term of g, acts alone, and slides towards lower g. Most slides end at a known
 * point after two or three gradients, so a problem with one design point pays little.
 */
final class SphereProbes {
  private static final int MOST_PROBES = 48;
  private static final int MOST_TERMS = 200;
  private static final int SLIDES = 8;
  private static final double SAME_DIRECTION = 0.97;

  private final Findings findings;
  private final Margin margin;
  private final double radius;
  private final List<Probe> probes = new ArrayList<>();

  private record Probe(double[] u, double height) {}

  private SphereProbes(Findings findings, double radius) {
    this.findings = findings;
    this.radius = radius;
    margin = findings.margin();
  }

  static void search(Findings findings, double radius, boolean monotone) {
    new SphereProbes(findings, radius).search(monotone);
  }

  private void search(boolean monotone) {
    double atOrigin = margin.height(margin.origin());
    for (double[] direction : directions()) {
      Probe forwards = probe(Vectors.withLength(direction, radius));
      Probe backwards = probe(Vectors.withLength(direction, -radius));
      for (Probe probe : List.of(forwards, backwards)) {
        if (monotone ? probe.height() < atOrigin : !Double.isNaN(probe.height())) {
          probes.add(probe);
        }
      }
    }
    probes.sort((a, b) -> Double.compare(a.height(), b.height()));
    for (int i = 0; i < probes.size() && margin.mayExplore(); i++) {
      if (i < MOST_PROBES || margin.isCrossed(probes.get(i).height())) {
        slide(probes.get(i));
      }
    }
  }

  /** Each variable's axis, and the gradient of each term that joins several variables. */
  private List<double[]> directions() {
    StandardSpace space = margin.space();
    Formula formula = margin.formula();
    List<double[]> directions = new ArrayList<>();
    for (int i = 0; i < space.size(); i++) {
      directions.add(space.factor(i));
    }
    BitSet terms = new BitSet();
    int tried = 0;
    for (int i = formula.size() - 1; i >= 0 && tried < MOST_TERMS; i--) {
      Node node = formula.node(i);
      if (node.operation() == Operation.ADD || node.operation() == Operation.SUBTRACT) {
        terms.set(node.first());
        terms.set(node.second());
      } else if (terms.get(i) && node.operation().arity() > 0) {
        tried++;
        double[] byZ = margin.gradientByZ(List.of(Condition.atMost(i, 0)), new double[] {1});
        double[] direction = space.pullBack(byZ);
        double length = Vectors.norm(direction);
        if (hasSeveralParts(byZ) && length > 0 && Double.isFinite(length)) {
          directions.add(direction);
        }
      }
    }
    return directions;
  }

  private static boolean hasSeveralParts(double[] vector) {
    int parts = 0;
    for (double part : vector) {
      parts += part != 0 ? 1 : 0;
    }
    return parts > 1;
  }

  private Probe probe(double[] u) {
    return new Probe(u, margin.height(u));
  }

  private void slide(Probe start) {
    if (findings.hasPointTowards(start.u(), SAME_DIRECTION)) {
      return;
    }
    Probe here = probe(start.u());
    double expectedDistance = radius;
    for (int i = 0; i < SLIDES; i++) {
      double[] gradient = margin.gradient(margin.goal());
      double slope = Vectors.norm(gradient);
      if (!(slope > 0 && Double.isFinite(slope))) {
        break;
      }
      expectedDistance = (here.height() - Vectors.dot(gradient, here.u())) / slope;
      double[] downhill = Vectors.scaled(gradient, -radius / slope);
      if (findings.hasPointTowards(downhill, SAME_DIRECTION)) {
        return;
      }
      Probe next = probe(downhill);
      if (!(next.height() < here.height())) {
        // Where the surface curves away from the origin a full slide overshoots.
        next = probe(Vectors.withLength(Vectors.plus(downhill, 1.001, here.u()), radius));
      }
      if (!(next.height() < here.height())) {
        break;
      }
      here = next;
      if (findings.hasPointTowards(here.u(), SAME_DIRECTION)) {
        return;
      }
    }
    if (margin.isCrossed(here.height())) {
      findings.searchFrom(margin.bisect(margin.origin(), here.u(), 6));
    } else if (expectedDistance < findings.distance() + Findings.REACH) {
      findings.searchFrom(here.u());
    }
  }
}
