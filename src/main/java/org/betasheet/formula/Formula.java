package org.betasheet.formula;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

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

  /**
   * The formulas that an outermost chain of one operation joins; this one alone if there is none.
   */
  public List<Formula> operandsOf(Operation operation) {
    FormulaBuilder builder = new FormulaBuilder();
    BitSet chain = new BitSet();
    chain.set(nodes.length - 1);
    List<Formula> operands = new ArrayList<>();
    for (int i = nodes.length - 1; i >= 0; i = chain.previousSetBit(i - 1)) {
      if (nodes[i].operation() == operation) {
        chain.set(nodes[i].first());
        chain.set(nodes[i].second());
      } else {
        operands.add(builder.build(builder.include(new Formula(Arrays.copyOf(nodes, i + 1)))));
      }
    }
    return operands;
  }

  private boolean isConstant(int node) {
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
