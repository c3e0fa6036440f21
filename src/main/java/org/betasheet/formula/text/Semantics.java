package org.betasheet.formula.text;

import java.util.List;
import org.betasheet.base.BadInputException;
import org.betasheet.formula.Operation;
import org.betasheet.formula.worksheet.Graph;
import org.betasheet.formula.worksheet.Operator;
import org.betasheet.formula.worksheet.Scalar;
import org.betasheet.formula.worksheet.Table;
import org.betasheet.formula.worksheet.Value;
import org.betasheet.formula.worksheet.WorksheetFunction;

/** What an expression means once its parts have values: the same for typed text and for cells. */
public final class Semantics {
  private Semantics() {}

  /** The value of any expression but a name, a reference or an unsupported function. */
  public static Value combine(Graph graph, Expression expression, List<Value> parts) {
    if (expression instanceof Expression.Chain chain) {
      Value result = parts.get(0);
      for (int i = 1; i < parts.size(); i++) {
        result = chain.operators().get(i - 1).apply(graph, result, parts.get(i));
      }
      return result;
    }
    if (expression instanceof Expression.Application application) {
      return WorksheetFunction.find(application.function()).orElseThrow().apply(graph, parts);
    }
    if (expression instanceof Expression.Negation) {
      Table table = Table.of(parts.get(0));
      return Table.of(
          table.rows(),
          table.columns(),
          i ->
              new Scalar.Real(graph.apply(Operation.NEGATE, graph.number(table.entries().get(i)))));
    }
    if (expression instanceof Expression.Percent) {
      return Operator.OVER.apply(graph, parts.get(0), graph.real(100));
    }
    if (expression instanceof Expression.InlineArray array) {
      return Table.of(parts.size() / array.columns(), array.columns(), i -> entry(parts.get(i)));
    }
    if (expression instanceof Expression.Numeral numeral) {
      return graph.real(numeral.value());
    }
    return expression instanceof Expression.Quoted quoted
        ? new Scalar.Label(quoted.text())
        : Scalar.Empty.INSTANCE;
  }

  private static Scalar entry(Value value) {
    if (value instanceof Scalar scalar) {
      return scalar;
    }
    throw new BadInputException("An array cannot hold another array. List its entries one by one.");
  }
}
