package org.betasheet.sheet.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.betasheet.formula.text.Expression;
import org.betasheet.formula.worksheet.Graph;
import org.betasheet.formula.worksheet.Operator;
import org.betasheet.formula.worksheet.Scalar;

/**
 * A range such as INDEX(ys; m):INDEX(ys; m+1), which moves with a variable but keeps its size. It
 * is how worksheets hand FORECAST the two rows to interpolate between.
 */
final class SlidingWindow {
  private static final int MOST_CELLS = 8;

  private final Translator translator;
  private final Place place;

  SlidingWindow(Translator translator, Place place) {
    this.translator = translator;
    this.place = place;
  }

  /** The window's cells as an array; empty unless the range moves with a variable in that way. */
  Optional<Term> of(Expression range) {
    if (!(range instanceof Expression.Chain chain)
        || !chain.operators().equals(List.of(Operator.RANGE))) {
      return Optional.empty();
    }
    Expression from = chain.parts().get(0);
    Expression to = chain.parts().get(1);
    if (!isIndex(from) || !isIndex(to) || from.parts().size() != to.parts().size()) {
      return Optional.empty();
    }
    int[] differing =
        IntStream.range(0, from.parts().size())
            .filter(i -> !from.parts().get(i).equals(to.parts().get(i)))
            .toArray();
    if (differing.length != 1 || differing[0] == 0) {
      return Optional.empty();
    }
    Term first = translator.value(from.parts().get(differing[0]), place);
    Term last = translator.value(to.parts().get(differing[0]), place);
    if (first.isPending() || last.isPending() || first.isConstant(translator.graph())) {
      return Optional.empty();
    }
    for (int step = 1; step < MOST_CELLS; step++) {
      if (isShifted(first, Operator.PLUS, step, last)
          || isShifted(last, Operator.MINUS, step, first)) {
        return window(from.parts(), differing[0], step + 1);
      }
    }
    return Optional.empty();
  }

  private static boolean isIndex(Expression expression) {
    return expression instanceof Expression.Application call
        && FunctionNames.of(call).equals("INDEX")
        && call.parts().size() <= 3;
  }

  /** The graph shares equal nodes, so this also sees through cells that hold m and m+1. */
  private boolean isShifted(Term base, Operator operator, int step, Term result) {
    Graph graph = translator.graph();
    return operator.apply(graph, base.value(), graph.real(step)) instanceof Scalar shifted
        && result.value() instanceof Scalar wanted
        && graph.number(shifted) == graph.number(wanted);
  }

  private Optional<Term> window(List<Expression> arguments, int moving, int size) {
    if (!(translator.operand(arguments.get(0), place.asRange()) instanceof Operand.Areas table)) {
      return Optional.empty();
    }
    List<Term> entries = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      List<Expression> moved = new ArrayList<>(arguments);
      if (i > 0) {
        moved.set(
            moving,
            Expression.Chain.of(arguments.get(moving), Operator.PLUS, new Expression.Numeral(i)));
      }
      entries.add(translator.value(new Expression.Application("INDEX", moved), place));
    }
    boolean isRow = moving == 2 || (arguments.size() == 2 && table.only().rows() == 1);
    Expression array =
        new Expression.InlineArray(
            isRow ? size : 1, entries.stream().map(Term::expression).toList());
    return entries.stream().allMatch(entry -> entry.value() instanceof Scalar)
        ? Optional.of(translator.combine(array, entries))
        : Optional.empty();
  }
}
