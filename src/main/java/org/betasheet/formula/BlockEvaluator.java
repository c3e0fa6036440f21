package org.betasheet.formula;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;

/**
 * Evaluates a formula at a block of points, one operation at a time over plain arrays, in loops
 * that the JIT vectorises. Arrays are reused as soon as their last reader has run, so the working
 * set stays in cache. The values are those of {@link Formula#value}. Each thread needs its own.
 */
public final class BlockEvaluator {
  private final Formula formula;
  private final int capacity;
  private final int[] lastReader;

  /** Where each node's values are while they are needed. */
  private final double[][] values;

  private final Deque<double[]> spare = new ArrayDeque<>();
  private final double[][] constantOperands;

  /** Prepares for blocks of up to {@code capacity} points. */
  public BlockEvaluator(Formula formula, int capacity) {
    this.formula = formula;
    this.capacity = capacity;
    lastReader = new int[formula.size()];
    values = new double[formula.size()][];
    constantOperands = new double[3][0];
    for (int i = 0; i < lastReader.length; i++) {
      Node node = formula.node(i);
      if (node.operation().arity() > 0) {
        lastReader[node.first()] = i;
        lastReader[node.second()] = i;
        lastReader[node.third()] = i;
      }
    }
    for (int i = 0; i < lastReader.length; i++) {
      assignArray(i);
    }
  }

  /** Roughly the nanoseconds that one point takes. Work limits are counted in these. */
  public static double cost(Formula formula) {
    double cost = 0;
    for (int i = 0; i < formula.size(); i++) {
      cost +=
          switch (formula.node(i).operation()) {
            case CONSTANT, VARIABLE -> 0;
            case ADD, SUBTRACT, MULTIPLY, NEGATE, SQUARE, ABS -> 0.25;
            case MIN, MAX, SQRT -> 0.6;
            case DIVIDE, IS_DEFINED -> 1;
            case FLOOR, LESS, EQUAL, SELECT -> 3;
            case EXP, LN -> 8;
            case SIN, COS, TAN, POWER -> 20;
            default -> 60;
          };
    }
    return cost;
  }

  /**
   * The values at the first {@code count} points, where {@code x[v][p]} is variable v at point p.
   * The result is only to be read, and only until the next call.
   */
  public double[] evaluate(double[][] x, int count) {
    for (int i = 0; i < values.length; i++) {
      Node node = formula.node(i);
      if (node.operation() == Operation.VARIABLE) {
        values[i] = x[node.first()];
      } else if (node.operation() != Operation.CONSTANT && !applyAffine(node, values[i], count)) {
        apply(node, values[i], count);
      }
    }
    return operand(values.length - 1, 0, count);
  }

  private void assignArray(int index) {
    Node node = formula.node(index);
    if (node.operation().arity() == 0) {
      return;
    }
    values[index] = spare.isEmpty() ? new double[capacity] : spare.pop();
    for (int operand : new int[] {node.first(), node.second(), node.third()}) {
      if (lastReader[operand] == index && formula.node(operand).operation().arity() > 0) {
        lastReader[operand] = 0;
        spare.push(values[operand]);
      }
    }
  }

  /** Handles arithmetic with a constant, which needs no array for the constant. */
  private boolean applyAffine(Node node, double[] out, int count) {
    boolean constantFirst = formula.node(node.first()).operation() == Operation.CONSTANT;
    if (!constantFirst && formula.node(node.second()).operation() != Operation.CONSTANT) {
      return false;
    }
    double constant = formula.node(constantFirst ? node.first() : node.second()).constant();
    double[] other = values[constantFirst ? node.second() : node.first()];
    switch (node.operation()) {
      case ADD -> affine(other, 1, constant, out, count);
      case SUBTRACT ->
          affine(other, constantFirst ? -1 : 1, constantFirst ? constant : -constant, out, count);
      case MULTIPLY -> affine(other, constant, -0.0, out, count);
      default -> {
        return false;
      }
    }
    return true;
  }

  private void apply(Node node, double[] out, int count) {
    double[] a = operand(node.first(), 0, count);
    double[] b = operand(node.second(), 1, count);
    switch (node.operation()) {
      case ADD -> add(a, b, out, count);
      case SUBTRACT -> subtract(a, b, out, count);
      case MULTIPLY, SQUARE -> multiply(a, b, out, count);
      case DIVIDE -> {
        divide(a, b, out, count);
        undefineAtZero(b, out, count);
      }
      case NEGATE -> affine(a, -1, -0.0, out, count);
      case SQRT -> root(a, out, count);
      case ABS -> magnitude(a, out, count);
      case MIN -> least(a, b, out, count);
      case MAX -> most(a, b, out, count);
      case IS_DEFINED -> defined(a, out, count);
      case SELECT -> select(a, b, operand(node.third(), 2, count), out, count);
      default -> each(node.operation(), a, b, out, count);
    }
  }

  private double[] operand(int index, int position, int count) {
    Node node = formula.node(index);
    if (node.operation() != Operation.CONSTANT) {
      return values[index];
    }
    if (constantOperands[position].length == 0) {
      constantOperands[position] = new double[capacity];
    }
    Arrays.fill(constantOperands[position], 0, count, node.constant());
    return constantOperands[position];
  }

  // Each loop has a method of its own, so that it is compiled early and alone.

  /** Sets {@code out = a * scale + shift} for the first {@code count} entries. */
  public static void affine(double[] a, double scale, double shift, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = a[p] * scale + shift;
    }
  }

  private static void add(double[] a, double[] b, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = a[p] + b[p];
    }
  }

  private static void subtract(double[] a, double[] b, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = a[p] - b[p];
    }
  }

  private static void multiply(double[] a, double[] b, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = a[p] * b[p];
    }
  }

  private static void divide(double[] a, double[] b, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = a[p] / b[p];
    }
  }

  /** Apart from the division, whose loop would not vectorise with a test in it. */
  private static void undefineAtZero(double[] divisors, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      if (divisors[p] == 0) {
        out[p] = Double.NaN;
      }
    }
  }

  private static void root(double[] a, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = Math.sqrt(a[p]);
    }
  }

  private static void magnitude(double[] a, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = Math.abs(a[p]);
    }
  }

  private static void least(double[] a, double[] b, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = Math.min(a[p], b[p]);
    }
  }

  private static void most(double[] a, double[] b, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = Math.max(a[p], b[p]);
    }
  }

  private static void defined(double[] a, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = Double.isFinite(a[p]) ? 1 : 0;
    }
  }

  private static void select(double[] a, double[] b, double[] c, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = Double.isNaN(a[p]) ? a[p] : a[p] != 0 ? b[p] : c[p];
    }
  }

  private static void each(Operation operation, double[] a, double[] b, double[] out, int count) {
    for (int p = 0; p < count; p++) {
      out[p] = operation.apply(a[p], b[p], 0);
    }
  }
}
