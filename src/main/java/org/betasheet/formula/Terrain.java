package org.betasheet.formula;

import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * What the graph tells of a formula's shape inside a box, so that a search can spend its effort
 * where the shape calls for it.
 */
public final class Terrain {
  /** A wave or staircase that repeats more often than this in the box is a ripple on a trend. */
  private static final int FEW_REPEATS = 4;

  private static final int MOST_STEPS_LISTED = 32;
  private static final double[] DECIDED = {};

  // How one quantity moves as another grows, as a set of bits.
  private static final int RISES = 1;
  private static final int FALLS = 2;
  private static final int EITHER = RISES | FALLS;

  private final Formula formula;
  private final Bounds bounds;
  private boolean monotone = true;
  private boolean branching;
  private boolean turning;
  private boolean rough;

  public Terrain(Bounds bounds) {
    this.bounds = bounds;
    formula = bounds.formula();
    int[] effects = new int[formula.size()];
    effects[effects.length - 1] = RISES;
    for (int i = effects.length - 1; i >= 0; i--) {
      Node node = formula.node(i);
      if (node.operation() == Operation.VARIABLE) {
        monotone &= effects[i] != EITHER;
      } else if (node.operation().arity() > 0) {
        int byFirst = trendByFirst(node);
        effects[node.first()] |= chain(effects[i], byFirst);
        effects[node.second()] |=
            chain(effects[i], node.operation().arity() > 1 ? trendBySecond(node) : 0);
        effects[node.third()] |= node.operation().arity() > 2 ? effects[i] : 0;
        rough |= isRipple(i);
        branching |= choices(i).length > 0;
        turning |= turns(node, byFirst);
      }
    }
  }

  /** Whether the formula only rises, or only falls, with each variable. */
  public boolean isMonotone() {
    return monotone;
  }

  /** Whether there are kinks, jumps, poles, or operations that pass a peak or a valley. */
  public boolean isIrregular() {
    return branching || turning || rough;
  }

  /** Whether any node has {@link #choices}. */
  public boolean hasBranches() {
    return branching;
  }

  /** Whether there are ripples or staircases, whose slopes say little about the trend. */
  public boolean isRough() {
    return rough;
  }

  /** The {@link Branches} choices open to a node in the box; none if it has only one. */
  public double[] choices(int index) {
    Node node = formula.node(index);
    int a = node.first();
    int b = node.second();
    return switch (node.operation()) {
      case MIN, MAX, LESS ->
          bounds.lower(a) < bounds.upper(b) && bounds.lower(b) < bounds.upper(a)
              ? new double[] {0, 1}
              : DECIDED;
      case ABS -> bounds.straddles(a, 0) ? new double[] {-1, 1} : DECIDED;
      case SQRT -> bounds.straddles(a, 0) ? new double[] {0, 1} : DECIDED;
      case POWER ->
          bounds.straddles(a, 0) && bounds.lower(b) > 0 && bounds.lower(b) % 1 != 0
              ? new double[] {0, 1}
              : DECIDED;
      case FLOOR ->
          span(index) > 0 && span(index) <= MOST_STEPS_LISTED
              ? IntStream.rangeClosed(0, (int) span(index))
                  .mapToDouble(k -> bounds.lower(index) + k)
                  .toArray()
              : DECIDED;
      default -> DECIDED;
    };
  }

  /** The factors of divisors that can pass through zero in the box. */
  public BitSet poles() {
    BitSet divisors = new BitSet();
    BitSet poles = new BitSet();
    for (int i = formula.size() - 1; i >= 0; i--) {
      Node node = formula.node(i);
      if (node.operation() == Operation.DIVIDE) {
        divisors.set(node.second());
      } else if (node.operation() == Operation.POWER && bounds.upper(node.second()) < 0) {
        divisors.set(node.first());
      }
      if (divisors.get(i)) {
        switch (node.operation()) {
          case MULTIPLY, SQUARE, NEGATE -> {
            divisors.set(node.first());
            divisors.set(node.second());
          }
          case DIVIDE, POWER -> divisors.set(node.first());
          default -> poles.set(i, bounds.straddles(i, 0));
        }
      }
    }
    return poles;
  }

  /** The formula with each ripple replaced by its mean and each staircase by its ramp. */
  public Formula trend() {
    FormulaBuilder builder = new FormulaBuilder();
    int[] copies = new int[formula.size()];
    for (int i = 0; i < copies.length; i++) {
      Node node = formula.node(i);
      if (!isRipple(i)) {
        copies[i] = builder.copy(node, copies);
      } else if (node.operation() == Operation.FLOOR) {
        copies[i] = builder.apply(Operation.SUBTRACT, copies[node.first()], builder.constant(0.5));
      } else {
        copies[i] = builder.constant(0);
      }
    }
    return builder.build(copies[copies.length - 1]);
  }

  private boolean isRipple(int index) {
    Node node = formula.node(index);
    return switch (node.operation()) {
      case SIN, COS -> span(node.first()) > FEW_REPEATS * 2 * Math.PI;
      case FLOOR -> span(index) > FEW_REPEATS;
      default -> false;
    };
  }

  private boolean turns(Node node, int byFirst) {
    return switch (node.operation()) {
      case MULTIPLY -> byFirst == EITHER && sign(node.first()) == EITHER;
      case POWER -> bounds.straddles(node.first(), 0);
      default -> byFirst == EITHER;
    };
  }

  private int trendByFirst(Node node) {
    int a = node.first();
    return switch (node.operation()) {
      case NEGATE, ACOS, ERFC, LESS -> FALLS;
      case MULTIPLY, DIVIDE -> sign(node.second());
      case POWER -> bounds.lower(a) < 0 ? EITHER : sign(node.second());
      case SQUARE, ABS, COSH -> sign(a);
      case SIN ->
          bounds.meets(a, Math.PI / 2, Math.PI)
              ? EITHER
              : Math.cos(bounds.lower(a)) > 0 ? RISES : FALLS;
      case COS ->
          bounds.meets(a, 0, Math.PI) ? EITHER : Math.sin(bounds.lower(a)) < 0 ? RISES : FALLS;
      case TAN -> bounds.meets(a, Math.PI / 2, Math.PI) ? EITHER : RISES;
      case GAMMA, LOG_GAMMA -> bounds.lower(a) > 1.5 ? RISES : EITHER;
      case SELECT -> span(a) == 0 ? 0 : EITHER;
      case EQUAL, IS_DEFINED -> EITHER;
      default -> RISES;
    };
  }

  private int trendBySecond(Node node) {
    int a = node.first();
    return switch (node.operation()) {
      case SUBTRACT -> FALLS;
      case MULTIPLY -> sign(a);
      case DIVIDE -> sign(node.second()) == EITHER ? EITHER : chain(FALLS, sign(a));
      case POWER -> bounds.lower(a) >= 1 ? RISES : bounds.upper(a) <= 1 ? FALLS : EITHER;
      case EQUAL -> EITHER;
      default -> RISES;
    };
  }

  private int sign(int node) {
    return bounds.lower(node) >= 0 ? RISES : bounds.upper(node) <= 0 ? FALLS : EITHER;
  }

  private double span(int node) {
    return bounds.upper(node) - bounds.lower(node);
  }

  private static int chain(int outer, int inner) {
    if (outer == 0 || inner == 0) {
      return 0;
    }
    return outer == EITHER || inner == EITHER ? EITHER : outer == inner ? RISES : FALLS;
  }
}
