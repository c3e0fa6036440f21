package org.betasheet.model;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntBinaryOperator;
import java.util.function.IntPredicate;

/**
 * Which failures of the modes 0 to m-1 fail the system: a fault tree of "at least k" gates.
 *
 * @param modeCount the number of modes, whether the tree uses them all or not
 */
public record SystemLogic(int modeCount, Event top) {
  /** A node of the fault tree. */
  public sealed interface Event {}

  /** The failure of one mode. */
  public record Mode(int index) implements Event {}

  /** Occurs when at least {@code needed} inputs do: 1 makes an OR, and all of them an AND. */
  public record Gate(int needed, List<Event> inputs) implements Event {
    public Gate {
      inputs = List.copyOf(inputs);
    }
  }

  public static SystemLogic series(int modeCount) {
    return atLeast(1, modeCount);
  }

  public static SystemLogic parallel(int modeCount) {
    return atLeast(modeCount, modeCount);
  }

  /** The system that fails when {@code needed} of the modes do. */
  public static SystemLogic atLeast(int needed, int modeCount) {
    List<Event> modes = new ArrayList<>(modeCount);
    for (int i = 0; i < modeCount; i++) {
      modes.add(new Mode(i));
    }
    return new SystemLogic(modeCount, new Gate(needed, modes));
  }

  /**
   * Reads {@code series}, {@code parallel}, {@code atleast 2} or an expression such as {@code
   * (1&2)|Shear}. There is one label for each mode; an empty label is none.
   */
  public static SystemLogic parse(String text, List<String> labels) {
    return new SystemLogicParser(text, labels).parse();
  }

  /** Whether the failure of any one mode fails the system. */
  public boolean isSeries() {
    for (int i = 0; i < modeCount; i++) {
      int only = i;
      if (!fails(mode -> mode == only)) {
        return false;
      }
    }
    return true;
  }

  /** The system that fails where this one survives, if each mode fails where it was safe. */
  public SystemLogic dual() {
    return new SystemLogic(modeCount, dual(top));
  }

  /** Whether the system fails when exactly these modes do. */
  public boolean fails(IntPredicate modeFails) {
    return occurs(top, modeFails);
  }

  /**
   * Writes the system as binary ANDs and ORs of the caller's handles, one handle for each mode, and
   * returns the handle of its failure.
   */
  public int fold(int[] modes, IntBinaryOperator bothFail, IntBinaryOperator eitherFails) {
    return fold(top, modes, bothFail, eitherFails);
  }

  private static Event dual(Event event) {
    if (!(event instanceof Gate gate)) {
      return event;
    }
    List<Event> inputs = new ArrayList<>();
    for (Event input : gate.inputs()) {
      inputs.add(dual(input));
    }
    return new Gate(inputs.size() + 1 - gate.needed(), inputs);
  }

  private static boolean occurs(Event event, IntPredicate modeFails) {
    if (event instanceof Gate gate) {
      int missing = gate.needed();
      for (int i = 0; i < gate.inputs().size() && missing > 0; i++) {
        missing -= occurs(gate.inputs().get(i), modeFails) ? 1 : 0;
      }
      return missing == 0;
    }
    return modeFails.test(((Mode) event).index());
  }

  private static int fold(
      Event event, int[] modes, IntBinaryOperator both, IntBinaryOperator either) {
    if (!(event instanceof Gate gate)) {
      return modes[((Mode) event).index()];
    }
    int count = gate.inputs().size();
    // moreThan[k] is "more than k of the inputs so far", kept only while the rest can complete it.
    int[] moreThan = new int[gate.needed()];
    for (int i = 0; i < count; i++) {
      int input = fold(gate.inputs().get(i), modes, both, either);
      int lowest = Math.max(0, gate.needed() - (count - i));
      for (int k = Math.min(i, gate.needed() - 1); k >= lowest; k--) {
        int withInput = k == 0 ? input : both.applyAsInt(moreThan[k - 1], input);
        moreThan[k] = k == i ? withInput : either.applyAsInt(moreThan[k], withInput);
      }
    }
    return moreThan[gate.needed() - 1];
  }
}
