package org.betasheet.formula;

/**
 * The requirement {@code node[plus] - node[minus] + offset <= 0} on the nodes of a formula, or
 * {@code = 0} for an equality. Either node may be {@link #NONE}.
 *
 * @param kink the MIN, MAX or ABS that this is a border of, or {@link #NONE}
 */
public record Condition(int plus, int minus, double offset, boolean equality, int kink) {
  public static final int NONE = -1;

  public static Condition atMost(int node, double limit) {
    return new Condition(node, NONE, -limit, false, NONE);
  }

  public static Condition atLeast(int node, double limit) {
    return new Condition(NONE, node, limit, false, NONE);
  }

  static Condition ordered(int lesser, int greater, int kink) {
    return new Condition(lesser, greater, 0, false, kink);
  }

  double excess(double[] values) {
    return (plus == NONE ? 0 : values[plus]) - (minus == NONE ? 0 : values[minus]) + offset;
  }
}
