package org.betasheet.formula.worksheet;

import java.util.List;
import org.betasheet.base.BadInputException;

/** The arguments of one call of a worksheet function, and the graph that they belong to. */
record Arguments(WorksheetFunction function, Graph graph, List<Value> values) {
  int count() {
    return values.size();
  }

  /** An argument that the function takes one value at a time. */
  Scalar scalar(int index) {
    return (Scalar) values.get(index);
  }

  Table table(int index) {
    return Table.of(values.get(index));
  }

  int number(int index) {
    return graph.number(scalar(index));
  }

  /** An optional number. One that is there but empty is 0. */
  int number(int index, double absent) {
    return index < count() ? number(index) : graph.constant(absent);
  }

  boolean isGiven(int index) {
    return index < count() && !(values.get(index) instanceof Scalar.Empty);
  }

  BadInputException refusal(String rest) {
    return new BadInputException(function.spelling() + " " + rest);
  }
}
