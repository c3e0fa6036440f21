package org.betasheet.formula;

/**
 * The requirement {@code node[plus] - node[minus] + offset <= 0} on the nodes of a formula, or
 * {@code = 0} for an equality. Either node may be {@link #NONE}.
 */
public record Condition(int plus, int minus, double offset, boolean equality) {
  public static final int NONE = -1;

  public static Condition atMost(int node, double limit) {
    return new Condition(node, NONE, -limit, false);
  }

  public static Condition atLeast(int node, double limit) {
    return new Condition(NONE, node, limit, false);
  }

  static Condition ordered(int lesser, int greater) {
    return new Condition(lesser, greater, 0, false);
  }

  double excess(double[] values) {
    return (plus == NONE ? 0 : values[plus]) - (minus == NONE ? 0 : values[minus]) + offset;
  }
}
