package org.betasheet.normal;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A quadrature rule on the interval from 0 to 1. */
final class GaussRule {
  private static final GaussIntegratorFactory FACTORY = new GaussIntegratorFactory();

  private final double[] nodes;
  private final double[] weights;

  private GaussRule(GaussIntegrator rule) {
    nodes = new double[rule.getNumberOfPoints()];
    weights = new double[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      nodes[i] = (1 + rule.getPoint(i)) / 2;
      weights[i] = rule.getWeight(i) / 2;
    }
  }

  static GaussRule legendre(int size) {
    return new GaussRule(FACTORY.legendre(size));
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
