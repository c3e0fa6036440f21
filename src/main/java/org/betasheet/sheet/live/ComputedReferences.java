package org.betasheet.sheet.live;

import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.betasheet.base.BadInputException;
import org.betasheet.base.Wording;
import org.betasheet.formula.Operation;
import org.betasheet.formula.text.Corner;
import org.betasheet.formula.text.Expression;
import org.betasheet.formula.text.Parser;
import org.betasheet.formula.worksheet.Graph;
import org.betasheet.formula.worksheet.Operator;
import org.betasheet.formula.worksheet.Scalar;
import org.betasheet.formula.worksheet.Table;
import org.betasheet.sheet.cell.Reference;

/** References that a formula works out, which could hide a variable: resolved, or else refused. */
final class ComputedReferences {
  private static final Pattern R1C1 =
      Pattern.compile(
          "(?i)(?<=^|[.!:])R(\\[-?\\d{1,7}]|\\d{0,7})C(\\[-?\\d{1,5}]|\\d{0,5})(?=$|:)");

  private final Translator translator;
  private final Inputs inputs;

  ComputedReferences(Translator translator, Inputs inputs) {
    this.translator = translator;
    this.inputs = inputs;
  }

  /** Whether the expression can read cells that none of its parts refers to. */
  static boolean reachesUnnamedCells(Expression expression) {
    if (!(expression instanceof Expression.Application call)) {
      return expression instanceof Expression.Chain chain && chain.first() == Operator.RANGE;
    }
    return switch (FunctionNames.of(call)) {
      case "INDIRECT", "OFFSET" -> true;
      case "SUMIF", "AVERAGEIF" ->
          call.parts().size() > 2 && !haveOneShape(call.parts().get(0), call.parts().get(2));
      case "LOOKUP" ->
          call.parts().size() > 2 && !haveOneShape(call.parts().get(1), call.parts().get(2));
      default -> false;
    };
  }

  private static boolean haveOneShape(Expression first, Expression second) {
    return first instanceof Expression.CellRange a
        && second instanceof Expression.CellRange b
        && (a.first().row() == Corner.ALL) == (b.first().row() == Corner.ALL)
        && a.last().row() - a.first().row() == b.last().row() - b.first().row()
        && a.last().column() - a.first().column() == b.last().column() - b.first().column();
  }

  Operand operand(String function, List<Expression> arguments, Place place) {
    if (function.equals("INDIRECT")) {
      List<Term> terms = translator.values(arguments, place);
      return Term.anyPending(terms) ? Term.PENDING : indirect(fixed(function, terms), place);
    }
    if (arguments.isEmpty() && place.isArray()) {
      throw new Unevaluable(function);
    }
    Operand first =
        arguments.isEmpty()
            ? Operand.Areas.of(place.cell().asRange())
            : translator.operand(arguments.get(0), place.asRange());
    List<Term> rest =
        translator.values(
            arguments.subList(Math.min(1, arguments.size()), arguments.size()), place);
    if (Term.anyPending(rest) || (first instanceof Term term && term.isPending())) {
      return Term.PENDING;
    }
    Reference range = cells(function, first).only();
    Graph graph = translator.graph();
    return switch (function) {
      case "OFFSET" -> offset(range, fixed(function, rest));
      case "ROWS" -> Term.of(graph, range.rows());
      case "COLUMNS" -> Term.of(graph, range.columns());
      case "ROW" ->
          Term.literal(
              graph,
              Table.of(place.isArray() ? range.rows() : 1, 1, i -> graph.real(range.top() + i + 1)),
              null);
      default ->
          Term.literal(
              graph,
              Table.of(
                  1, place.isArray() ? range.columns() : 1, i -> graph.real(range.left() + i + 1)),
              null);
    };
  }

  /** The operators for ranges, as in A1:INDEX(...), A1~C1 and A1:C3!B2:B9. */
  Operand joined(Expression.Chain chain, Place place) {
    List<Operand> parts =
        chain.parts().stream().map(part -> translator.operand(part, place.asRange())).toList();
    if (parts.stream().anyMatch(part -> part instanceof Term term && term.isPending())) {
      return Term.PENDING;
    }
    String sign = "The operator " + chain.first().sign();
    if (chain.first() == Operator.UNION) {
      return new Operand.Areas(
          parts.stream().flatMap(part -> cells(sign, part).ranges().stream()).toList());
    }
    Optional<Reference> result = Optional.of(cells(sign, parts.get(0)).only());
    for (Operand part : parts) {
      Reference next = cells(sign, part).only();
      if (result.isPresent() && next.sheet() != result.get().sheet()) {
        throw new BadInputException(
            sign + " joins cells of different sheets. Write the range out.");
      }
      result =
          result.flatMap(
              range ->
                  chain.first() == Operator.RANGE
                      ? Optional.of(range.span(next))
                      : range.intersection(next));
    }
    return result.<Operand>map(Operand.Areas::of).orElseGet(this::error);
  }

  private Operand.Areas cells(String user, Operand operand) {
    if (operand instanceof Operand.Areas areas) {
      return areas;
    }
    fixed(user, List.of((Term) operand));
    throw new BadInputException(
        user + " is given a value where it needs cells. Give it a reference.");
  }

  private List<Term> fixed(String user, List<Term> terms) {
    if (!translator.areConstant(terms)) {
      inputs.cannotFollow(terms);
      throw new BadInputException(
          user
              + " chooses its cells by a value that depends on a variable, so they cannot be traced. Use INDEX, VLOOKUP or CHOOSE on a fixed range."
              + " To interpolate, give FORECAST the ranges INDEX(range; m):INDEX(range; m+1).");
    }
    if (terms.stream().anyMatch(term -> term.value() instanceof Table)) {
      throw new BadInputException(
          user
              + " is given an array of positions, which cannot be traced. Use INDEX on a fixed range.");
    }
    return terms;
  }

  private Operand offset(Reference base, List<Term> terms) {
    double[] numbers = {0, 0, base.rows(), base.columns()};
    for (int i = 0; i < Math.min(terms.size(), numbers.length); i++) {
      if (!(terms.get(i).expression() instanceof Expression.Gap)) {
        double number = translator.fixedNumber(terms.get(i)).orElseThrow();
        numbers[i] = Math.copySign(Operation.FLOOR.apply(Math.abs(number), 0, 0), number);
      }
    }
    boolean isOnSheet =
        numbers[2] >= 1
            && numbers[3] >= 1
            && base.top() + numbers[0] >= 0
            && base.left() + numbers[1] >= 0
            && base.top() + numbers[0] + numbers[2] <= References.ROWS
            && base.left() + numbers[1] + numbers[3] <= References.COLUMNS;
    return isOnSheet
        ? Operand.Areas.of(
            base.offset((int) numbers[0], (int) numbers[1], (int) numbers[2], (int) numbers[3]))
        : error();
  }

  private Operand indirect(List<Term> terms, Place place) {
    if (terms.isEmpty() || !(terms.get(0).value() instanceof Scalar.Label label)) {
      return error();
    }
    boolean isR1c1 = terms.size() > 1 && translator.fixedNumber(terms.get(1)).orElseThrow() == 0;
    String text =
        isR1c1
            ? R1C1.matcher(label.text())
                .replaceAll(
                    match ->
                        new Address(
                                0,
                                position(match.group(1), place.cell().row()),
                                position(match.group(2), place.cell().column()))
                            .inA1())
            : label.text();
    // Excel's Sheet!A1 is understood too.
    int bang = text.lastIndexOf('!');
    Expression target =
        Parser.cellFormula(
            bang > text.lastIndexOf('\'')
                ? text.substring(0, bang) + "." + text.substring(bang + 1)
                : text);
    if (target instanceof Expression.Application || !target.parts().isEmpty()) {
      throw new BadInputException(
          "INDIRECT is given "
              + Wording.quote(label.text())
              + ", which cannot be traced. Give it an address such as Loads.B2.");
    }
    return translator.operand(
        target,
        new Place(
            place.cell(), place.cell(), place.cell().sheet(), place.passing(), place.depth()));
  }

  private static int position(String part, int own) {
    return part.isEmpty()
        ? own
        : part.startsWith("[")
            ? own + Integer.parseInt(part.substring(1, part.length() - 1))
            : Integer.parseInt(part) - 1;
  }

  private Term error() {
    return Term.of(translator.graph(), Double.NaN);
  }
}
