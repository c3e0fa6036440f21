package org.betasheet.normal;

import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;

/** A Gauss-Legendre rule on the interval from 0 to 1. */
final class GaussRule {
  private static final GaussIntegratorFactory FACTORY = new GaussIntegratorFactory();

  private final double[] nodes;
  private final double[] weights;

  GaussRule(int size) {
    GaussIntegrator rule = FACTORY.legendre(size, 0, 1);
    nodes = new double[size];
    weights = new double[size];
    for (int i = 0; i < size; i++) {
      nodes[i] = rule.getPoint(i);
      weights[i] = rule.getWeight(i);
    }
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
