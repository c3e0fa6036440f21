package org.betasheet.formula;

import java.util.BitSet;

/** An immutable expression graph over numbered variables. Its last node is its value. */
public final class Formula {
  private final Node[] nodes;

  Formula(Node[] nodes) {
    this.nodes = nodes;
  }

  public int size() {
    return nodes.length;
  }

  public Node node(int index) {
    return nodes[index];
  }

  /** The indices of the variables that the value depends on. */
  public BitSet variables() {
    BitSet used = new BitSet();
    for (Node node : nodes) {
      if (node.operation() == Operation.VARIABLE) {
        used.set(node.first());
      }
    }
    return used;
  }

  /** Whether the graph shows the value to be a constant plus multiples of the variables. */
  public boolean isLinear() {
    for (Node node : nodes) {
      boolean linear =
          switch (node.operation()) {
            case CONSTANT, VARIABLE, ADD, SUBTRACT, NEGATE -> true;
            case MULTIPLY -> isConstant(node.first()) || isConstant(node.second());
            case DIVIDE -> isConstant(node.second());
            default -> false;
          };
      if (!linear) {
        return false;
      }
    }
    return true;
  }

  public boolean isConstant(int node) {
    return nodes[node].operation() == Operation.CONSTANT;
  }

  /** The value at x, or NaN where it is undefined. */
  public double value(double... x) {
    return evaluate(x, new double[nodes.length]);
  }

  /** As {@link #value}, leaving every node's value in {@code values}. */
  public double evaluate(double[] x, double[] values) {
    for (int i = 0; i < nodes.length; i++) {
      values[i] = valueOf(nodes[i], x, values);
    }
    return values[nodes.length - 1];
  }

  static double valueOf(Node node, double[] x, double[] values) {
    return switch (node.operation()) {
      case CONSTANT -> node.constant();
      case VARIABLE -> x[node.first()];
      case ADD -> values[node.first()] + values[node.second()];
      case SUBTRACT -> values[node.first()] - values[node.second()];
      case MULTIPLY -> values[node.first()] * values[node.second()];
      default ->
          node.operation().apply(values[node.first()], values[node.second()], values[node.third()]);
    };
  }
}
