package org.betasheet.formula;

import static org.betasheet.formula.Condition.NONE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * A choice of side at every kink and jump of a formula. Held fixed, it makes the formula one smooth
 * piece, which equals the formula wherever the piece's {@link #conditions} hold.
 *
 * <p>The choice is 0 or 1 for the operand of MIN and MAX, the sign for ABS, and the result for LESS
 * and FLOOR. A root has the choice 1 at the very edge of its domain, where its slope is infinite
 * and a design point may come to rest.
 */
public final class Branches {
  private final Formula formula;
  private final double[] choices;

  private Branches(Formula formula, double[] choices) {
    this.formula = formula;
    this.choices = choices;
  }

  /** The branches that an evaluation took. */
  static Branches taken(Formula formula, double[] values) {
    double[] choices = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      Node node = formula.node(i);
      choices[i] =
          switch (node.operation()) {
            case MIN, MAX -> values[i] == values[node.first()] ? 0 : 1;
            case ABS -> values[node.first()] < 0 ? -1 : 1;
            case LESS, FLOOR -> values[i];
            default -> 0;
          };
    }
    return new Branches(formula, choices);
  }

  public double choice(int node) {
    return choices[node];
  }

  public Branches with(int node, double choice) {
    double[] changed = choices.clone();
    changed[node] = choice;
    return new Branches(formula, changed);
  }

  public boolean isSameAs(Branches other) {
    return Arrays.equals(choices, other.choices);
  }

  double valueOf(int index, double[] x, double[] values) {
    Node node = formula.node(index);
    return switch (node.operation()) {
      case MIN, MAX -> values[choices[index] == 0 ? node.first() : node.second()];
      case ABS -> choices[index] * values[node.first()];
      case LESS, FLOOR -> choices[index];
      case SQRT, POWER -> choices[index] == 0 ? Formula.valueOf(node, x, values) : 0;
      default -> Formula.valueOf(node, x, values);
    };
  }

  /** What must hold for the formula to take these branches, given the piece's node values. */
  List<Condition> conditions(double[] values) {
    List<Condition> conditions = new ArrayList<>();
    BitSet live = reachable(values, true);
    for (int i = live.nextSetBit(0); i >= 0; i = live.nextSetBit(i + 1)) {
      Node node = formula.node(i);
      int a = node.first();
      int b = node.second();
      double choice = choices[i];
      switch (node.operation()) {
        case MIN ->
            conditions.add(choice == 0 ? Condition.ordered(a, b, i) : Condition.ordered(b, a, i));
        case MAX ->
            conditions.add(choice == 0 ? Condition.ordered(b, a, i) : Condition.ordered(a, b, i));
        case ABS ->
            conditions.add(
                choice < 0 ? Condition.ordered(a, NONE, i) : Condition.ordered(NONE, a, i));
        case LESS ->
            conditions.add(
                choice == 0 ? Condition.ordered(b, a, NONE) : Condition.ordered(a, b, NONE));
        case FLOOR ->
            conditions.addAll(
                List.of(Condition.atLeast(a, choice), Condition.atMost(a, choice + 1)));
        case SQRT, POWER -> {
          if (choice != 0) {
            conditions.add(new Condition(a, NONE, 0, true, NONE));
          }
        }
        default -> {}
      }
    }
    return conditions;
  }

  /** The nodes that the piece's value rests on; or also those that only decide between branches. */
  BitSet reachable(double[] values, boolean throughRivals) {
    BitSet live = new BitSet(values.length);
    live.set(values.length - 1);
    for (int i = values.length - 1; i >= 0; i = live.previousSetBit(i - 1)) {
      Node node = formula.node(i);
      Operation operation = node.operation();
      if (operation == Operation.SELECT) {
        live.set(node.first());
        live.set(values[node.first()] != 0 ? node.second() : node.third());
      } else if (!throughRivals && (operation == Operation.MIN || operation == Operation.MAX)) {
        live.set(choices[i] == 0 ? node.first() : node.second());
      } else if (operation.arity() > 0) {
        live.set(node.first());
        live.set(node.second());
      }
    }
    return live;
  }
}
