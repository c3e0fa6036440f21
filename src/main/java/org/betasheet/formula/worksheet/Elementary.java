package org.betasheet.formula.worksheet;

import org.betasheet.formula.Operation;

/** Powers, roots, logarithms, and the trigonometric and hyperbolic functions. */
final class Elementary {
  private Elementary() {}

  static int apply(Arguments arguments) {
    Graph g = arguments.graph();
    int x = arguments.number(0, 0);
    return switch (arguments.function()) {
      case PI -> g.constant(Math.PI);
      case ABS,
          SQRT,
          EXP,
          LN,
          SIN,
          COS,
          TAN,
          ASIN,
          ACOS,
          ATAN,
          SINH,
          COSH,
          TANH,
          ASINH,
          ACOSH,
          ATANH ->
          g.apply(Operation.valueOf(arguments.function().name()), x);
      case SIGN -> g.subtract(g.less(g.constant(0), x), g.isNegative(x));
      case POWER -> g.apply(Operation.POWER, x, arguments.number(1));
      case SQRTPI -> g.apply(Operation.SQRT, g.scale(x, Math.PI));
      case LOG, LOG10 -> logarithm(g, x, arguments.number(1, 10));
      case RADIANS -> g.scale(x, Math.PI / 180);
      case DEGREES -> g.scale(x, 180 / Math.PI);
      case COT -> g.reciprocal(g.apply(Operation.TAN, x));
      case SEC -> g.reciprocal(g.apply(Operation.COS, x));
      case CSC -> g.reciprocal(g.apply(Operation.SIN, x));
      case COTH -> g.reciprocal(g.apply(Operation.TANH, x));
      case SECH -> g.reciprocal(g.apply(Operation.COSH, x));
      case CSCH -> g.reciprocal(g.apply(Operation.SINH, x));
      case ACOT -> g.subtract(g.constant(Math.PI / 2), g.apply(Operation.ATAN, x));
      case ACOTH -> g.apply(Operation.ATANH, g.reciprocal(x));
      case ATAN2 -> angle(g, x, arguments.number(1));
      case ONLYAT -> onlyAt(arguments);
      default -> throw arguments.function().misfiled();
    };
  }

  static int logarithm(Graph g, int x, int base) {
    return g.divide(g.apply(Operation.LN, x), g.apply(Operation.LN, base));
  }

  /** By the half-angle formula, which is smooth across the y axis, mirrored for negative x. */
  private static int angle(Graph g, int x, int y) {
    int radius = g.apply(Operation.SQRT, g.add(g.multiply(x, x), g.multiply(y, y)));
    int isLeft = g.isNegative(x);
    int run = g.shift(g.add(radius, g.select(isLeft, g.negate(x), x)), Double.MIN_NORMAL);
    int acute = g.scale(g.apply(Operation.ATAN, g.divide(y, run)), 2);
    int halfTurn = g.select(g.isNegative(y), g.constant(-Math.PI), g.constant(Math.PI));
    return g.select(isLeft, g.subtract(halfTurn, acute), acute);
  }

  /**
   * ONLYAT(value; name; number; ...) adds the root of -(name - number)^2: nothing where they are
   * equal, undefined elsewhere, and with no slope, so that no method can move the name unawares.
   */
  private static int onlyAt(Arguments arguments) {
    if (arguments.count() % 2 == 0) {
      throw arguments.refusal(
          "takes a value, then pairs of a name and a number. Add the missing one.");
    }
    Graph g = arguments.graph();
    int value = arguments.number(0);
    for (int i = 1; i < arguments.count(); i += 2) {
      int offset = g.subtract(arguments.number(i), arguments.number(i + 1));
      value = g.add(value, g.apply(Operation.SQRT, g.negate(g.multiply(offset, offset))));
    }
    return value;
  }
}
