package org.betasheet.normal;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A quadrature rule on the interval from 0 to 1. */
final class GaussRule {
  private static final GaussIntegratorFactory FACTORY = new GaussIntegratorFactory();

  private final double[] nodes;
  private final double[] weights;

  private GaussRule(GaussIntegrator rule, DoubleUnaryOperator toNode, double totalWeight) {
    nodes = new double[rule.getNumberOfPoints()];
    weights = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = toNode.applyAsDouble(rule.getPoint(i));
      weights[i] = rule.getWeight(i) / totalWeight;
    }
  }

  /** For integrands that are nearly polynomials. */
  static GaussRule legendre(int size) {
    return new GaussRule(FACTORY.legendre(size), x -> (1 + x) / 2, 2);
  }

  /** For integrands that are nearly polynomials of the normal quantile. */
  static GaussRule hermite(int size) {
    return new GaussRule(
        FACTORY.hermite(size),
        x -> Math.min(StandardNormal.cdf(x * Math.sqrt(2)), 1 - 1e-15),
        Math.sqrt(Math.PI));
  }

  int size() {
    return nodes.length;
  }

  double node(int i) {
    return nodes[i];
  }

  double weight(int i) {
    return weights[i];
  }
}
