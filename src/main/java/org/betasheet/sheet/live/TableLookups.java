package org.betasheet.sheet.live;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.betasheet.formula.Operation;
import org.betasheet.formula.text.Expression;
import org.betasheet.formula.worksheet.Graph;
import org.betasheet.formula.worksheet.Scalar;
import org.betasheet.formula.worksheet.Table;
import org.betasheet.formula.worksheet.Value;
import org.betasheet.formula.worksheet.WorksheetFunction;
import org.betasheet.sheet.cell.Reference;

/** Lookups and conditional sums in ranges, narrowed to the cells that can be reached. */
final class TableLookups {
  private static final int MOST_VARYING_SUMMANDS = 2000;
  private static final int CELLS_AT_ONCE = 40;

  private final Translator translator;
  private final Calls calls;

  TableLookups(Translator translator, Calls calls) {
    this.translator = translator;
    this.calls = calls;
  }

  Operand operand(WorksheetFunction function, List<Expression> arguments, Place place) {
    int tableAt = function == WorksheetFunction.INDEX ? 0 : 1;
    Operand table =
        translator.operand(arguments.get(tableAt), place.passedAs(function.passing(tableAt)));
    List<Term> terms = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (i != tableAt) {
        terms.add(translator.value(arguments.get(i), place));
      }
    }
    if (Term.anyPending(terms)) {
      return Term.PENDING;
    }
    if (tableAt == 0 && terms.size() == 3 && table instanceof Operand.Areas areas) {
      Term area = terms.remove(2);
      translator.requireConstant("INDEX's fourth argument", List.of(area));
      double number = translator.fixedNumber(area).orElse(0);
      return number >= 1 && number < areas.ranges().size() + 1
          ? lookUp(function, Operand.Areas.of(areas.ranges().get((int) number - 1)), terms, place)
          : error(List.of(area));
    }
    return lookUp(function, table, terms, place);
  }

  private Operand lookUp(WorksheetFunction function, Operand table, List<Term> terms, Place place) {
    int tableAt = function == WorksheetFunction.INDEX ? 0 : 1;
    Optional<Operand> narrowed = Optional.empty();
    if (table instanceof Operand.Areas areas
        && terms.stream().allMatch(term -> term.value() instanceof Scalar)) {
      narrowed =
          tableAt == 0
              ? index(areas.only(), terms)
              : byColumn(areas.only(), terms, function == WorksheetFunction.VLOOKUP);
    }
    return narrowed.orElseGet(
        () -> {
          terms.add(tableAt, translator.value(table, place.asRange()));
          return calls.supported(function, terms);
        });
  }

  private Optional<Operand> index(Reference range, List<Term> positions) {
    Term zero = Term.of(translator.graph(), 0);
    boolean alongRow = range.rows() == 1 && positions.size() == 1;
    Term row = alongRow ? zero : positions.get(0);
    Term column = alongRow ? positions.get(0) : positions.size() > 1 ? positions.get(1) : zero;
    OptionalDouble fixedRow = translator.fixedNumber(row);
    OptionalDouble fixedColumn = translator.fixedNumber(column);
    Optional<Reference> part =
        line(range, fixedRow.orElse(0), false)
            .flatMap(rows -> line(rows, fixedColumn.orElse(0), true));
    if (part.isEmpty()) {
      return Optional.of(error(positions));
    }
    if (fixedRow.isPresent() && fixedColumn.isPresent()) {
      return Optional.of(Operand.Areas.of(part.get()));
    }
    boolean isVector =
        fixedRow.isPresent()
            ? part.get().rows() == 1
            : fixedColumn.isPresent() && part.get().columns() == 1;
    return isVector
        ? Optional.of(
            translator.apply(
                "INDEX",
                List.of(translator.table(part.get()), fixedRow.isPresent() ? column : row)))
        : Optional.empty();
  }

  /** A row or column by its number from 1; all of them for 0. */
  private static Optional<Reference> line(Reference range, double number, boolean isColumn) {
    double whole = Operation.FLOOR.apply(number, 0, 0);
    if (!(whole >= 0 && whole <= (isColumn ? range.columns() : range.rows()))) {
      return Optional.empty();
    }
    return Optional.of(
        whole == 0
            ? range
            : isColumn
                ? range.offset(0, (int) whole - 1, range.rows(), 1)
                : range.offset((int) whole - 1, 0, 1, range.columns()));
  }

  /** VLOOKUP becomes INDEX and MATCH, which need only two of the table's columns. */
  private Optional<Operand> byColumn(Reference range, List<Term> terms, boolean isVertical) {
    OptionalDouble number = translator.fixedNumber(terms.get(1));
    OptionalDouble sorted =
        terms.size() > 2 ? translator.fixedNumber(terms.get(2)) : OptionalDouble.of(1);
    if (number.isEmpty() || sorted.isEmpty()) {
      return Optional.empty();
    }
    Optional<Reference> results =
        number.getAsDouble() < 1 || Double.isNaN(sorted.getAsDouble())
            ? Optional.empty()
            : line(range, number.getAsDouble(), isVertical);
    if (results.isEmpty()) {
      return Optional.of(error(terms));
    }
    Term keys = translator.table(line(range, 1, isVertical).orElseThrow());
    Term position =
        calls.supported(
            WorksheetFunction.MATCH,
            List.of(
                terms.get(0),
                keys,
                Term.of(translator.graph(), sorted.getAsDouble() == 0 ? 0 : 1)));
    if (position.isPending()) {
      return Optional.of(position);
    }
    return index(results.get(), List.of(position))
        .map(found -> found instanceof Operand.Areas cell ? translator.table(cell.only()) : found);
  }

  private Term error(List<Term> causes) {
    return Term.literal(
        translator.graph(), translator.graph().real(Double.NaN), Term.firstFault(causes));
  }

  /**
   * With fixed criteria, SUMIF and SUMIFS add up a fixed choice of cells. Calc says which, when it
   * is asked for the sum of a different power of two in each cell.
   */
  Term conditionalSum(String name, List<Operand> operands) {
    int summed = name.equals("SUMIFS") || operands.size() < 3 ? 0 : 2;
    List<Term> terms = new ArrayList<>();
    for (Operand operand : operands) {
      if (operand instanceof Operand.Areas areas
          && terms.size() == summed
          && operands.get(0) instanceof Operand.Areas tested) {
        // Calc takes only the corner of the summed range, and the size of the tested one.
        terms.add(
            translator.table(
                areas.only().offset(0, 0, tested.only().rows(), tested.only().columns())));
      } else {
        terms.add(
            operand instanceof Operand.Areas areas
                ? translator.table(areas.only())
                : (Term) operand);
      }
    }
    if (Term.anyPending(terms) || translator.areConstant(terms)) {
      return Term.anyPending(terms) ? Term.PENDING : calls.byCalc(name, terms);
    }
    Term summands = terms.get(summed);
    Table table = Table.of(summands.value());
    List<Term> criteria = new ArrayList<>(terms);
    if (operands.size() > 2
        && !name.equals("AVERAGEIF")
        && table.entries().size() <= MOST_VARYING_SUMMANDS) {
      criteria.remove(summed);
    }
    translator.requireConstant(name, criteria);
    Graph graph = translator.graph();
    long[] chosen = new long[table.entries().size() / CELLS_AT_ONCE + 1];
    Arrays.setAll(
        chosen,
        batch -> {
          Value powers =
              Table.of(
                  table.rows(),
                  table.columns(),
                  i ->
                      graph.real(
                          i / CELLS_AT_ONCE == batch ? Math.scalb(1.0, i % CELLS_AT_ONCE) : 0));
          terms.set(summed, Term.literal(graph, powers, null));
          return (long)
              translator
                  .fixedNumber(calls.byCalc(name, terms))
                  .orElseThrow(() -> new Unevaluable(name));
        });
    Value weights =
        Table.of(
            table.rows(),
            table.columns(),
            i -> graph.real((chosen[i / CELLS_AT_ONCE] >> (i % CELLS_AT_ONCE)) % 2 == 1 ? 1 : 0));
    return translator.apply("SUMPRODUCT", List.of(Term.literal(graph, weights, null), summands));
  }
}
