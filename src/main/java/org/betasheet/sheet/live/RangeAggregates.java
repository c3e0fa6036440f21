package org.betasheet.sheet.live;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.betasheet.formula.text.Expression;
import org.betasheet.formula.worksheet.Graph;
import org.betasheet.formula.worksheet.Scalar;
import org.betasheet.sheet.cell.Reference;

/**
 * SUM and its kin over ranges, whose cells are listed one by one, without those that hold text. A
 * long range is put together from blocks of rows that overlapping ranges share, so that the text of
 * a running sum grows with its length and not with the square of that.
 */
final class RangeAggregates {
  private static final Set<String> MERGEABLE = Set.of("SUM", "PRODUCT", "MIN", "MAX");
  private static final int MOST_NUMBERS_SHOWN = 12;
  private static final int MOST_ROWS_LISTED = 64;
  private static final int PARTS_OF_A_BLOCK = 8;

  private final Translator translator;
  private final Graph graph;
  private final Worksheets sheets;
  private final Inputs inputs;
  private final Map<String, List<Term>> blocks = new HashMap<>();

  RangeAggregates(Translator translator, Worksheets sheets, Inputs inputs) {
    this.translator = translator;
    this.graph = translator.graph();
    this.sheets = sheets;
    this.inputs = inputs;
  }

  Term of(String function, List<Operand> operands) {
    List<Term> terms = new ArrayList<>();
    for (Operand operand : operands) {
      if (operand instanceof Term term) {
        terms.add(term.expression() instanceof Expression.Gap ? Term.of(graph, 0) : term);
        continue;
      }
      for (Reference whole : ((Operand.Areas) operand).ranges()) {
        int rows =
            Math.min(whole.bottom(), sheets.usedArea(whole.sheet()).bottom()) - whole.top() + 1;
        terms.addAll(
            rows > MOST_ROWS_LISTED && MERGEABLE.contains(function)
                ? inBlocks(function, whole.offset(0, 0, rows, whole.columns()))
                : listed(whole));
      }
    }
    return applied(function, terms);
  }

  private List<Term> listed(Reference range) {
    List<Term> terms = translator.contents(Operand.Areas.of(range));
    terms.removeIf(cell -> cell.isConstant(graph) && !Translator.isNumber(cell));
    return terms;
  }

  /** Each block is smaller than the range, and starts at a multiple of its own height. */
  private List<Term> inBlocks(String function, Reference range) {
    List<Term> terms = new ArrayList<>();
    for (int row = range.top(); row <= range.bottom(); ) {
      int height = 1;
      for (int next = PARTS_OF_A_BLOCK;
          row % next == 0 && next < range.rows() && row + next - 1 <= range.bottom();
          next *= PARTS_OF_A_BLOCK) {
        height = next;
      }
      Reference part = range.offset(row - range.top(), 0, height, range.columns());
      terms.addAll(height == 1 ? listed(part) : block(function, part));
      row += height;
    }
    return terms;
  }

  private List<Term> block(String function, Reference range) {
    String name = function + "(" + sheets.spelled(range) + ")";
    List<Term> terms = blocks.get(name);
    if (terms == null) {
      terms = inBlocks(function, range);
      if (Term.anyPending(terms)) {
        return List.of(Term.PENDING);
      }
      // The MIN or PRODUCT of no numbers is 0, which must not take part in the whole.
      if (terms.size() > 1 && terms.stream().anyMatch(Translator::isNumber)) {
        Term merged = applied(function, terms);
        terms = List.of(merged.isConstant(graph) ? merged : inputs.define(name, merged));
      }
      blocks.put(name, terms);
    }
    return terms;
  }

  private Term applied(String function, List<Term> terms) {
    if (terms.size() > MOST_NUMBERS_SHOWN && MERGEABLE.contains(function)) {
      List<Term> numbers = terms.stream().filter(this::isFixedNumber).toList();
      if (numbers.size() > MOST_NUMBERS_SHOWN) {
        terms.removeIf(this::isFixedNumber);
        terms.add(translator.apply(function, numbers));
      }
    }
    return translator.apply(
        function,
        terms.isEmpty() ? List.of(Term.literal(graph, Scalar.Empty.INSTANCE, null)) : terms);
  }

  private boolean isFixedNumber(Term term) {
    return Translator.isNumber(term) && term.isConstant(graph);
  }
}
