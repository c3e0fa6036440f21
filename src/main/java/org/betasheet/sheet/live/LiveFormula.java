package org.betasheet.sheet.live;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.betasheet.base.BadInputException;
import org.betasheet.base.Wording;
import org.betasheet.formula.text.Expression;
import org.betasheet.formula.text.FormulaText;
import org.betasheet.formula.worksheet.WorksheetFunction;
import org.betasheet.sheet.cell.Cell;
import org.betasheet.sheet.cell.Grid;
import org.betasheet.sheet.cell.Reference;
import org.betasheet.sheet.cell.Workbook;
import org.betasheet.sheet.function.Answer;
import org.betasheet.sheet.function.SheetFunction;
import org.betasheet.sheet.table.LimitStateReader;

/** RELFORMULA: the worksheet's formulas behind some cells, as verified limit-state text. */
public final class LiveFormula {
  private final Worksheets sheets;
  private final References references;
  private final Errors errors;
  private final OwnCalls ownCalls;
  private final ValueCells table;
  private final Reference range;

  /** Constants that pass through something untraceable, and so count as plain numbers. */
  private final BitSet held = new BitSet();

  private LiveFormula(Workbook workbook, Reference variables, Reference cells, OwnCalls ownCalls) {
    this.sheets = new Worksheets(workbook, cells.sheet());
    this.references = new References(sheets);
    this.errors = new Errors(sheets, references);
    this.ownCalls = ownCalls;
    this.table = new ValueCells(sheets, variables, errors);
    this.range = cells;
  }

  /** One row for each margin in {@code cells}, after its label if text stands to its left. */
  public static Answer of(
      Workbook workbook,
      Reference variables,
      Reference cells,
      Function<String, Optional<SheetFunction>> catalogue) {
    if (workbook.settings().precisionAsShown()) {
      throw new BadInputException(
          "This document calculates with \"Precision as shown\", which rounds every cell to its format. "
              + "Switch it off under Tools > Options > LibreOffice Calc > Calculate, and use ROUND where rounding matters.");
    }
    LiveFormula live = new LiveFormula(workbook, variables, cells, new OwnCalls(catalogue));
    List<Address> margins = live.margins();
    while (true) {
      try {
        return live.trace(margins);
      } catch (Trace.Hold hold) {
        live.held.or(hold.constants());
      } catch (TraceRefusal refusal) {
        throw new BadInputException(String.valueOf(refusal.getMessage()));
      }
    }
  }

  private List<Address> margins() {
    List<Address> margins = new ArrayList<>();
    for (Address cell : sheets.filledCells(range)) {
      Cell shown = sheets.value(cell);
      if (Worksheets.isError(shown)) {
        throw new BadInputException(errors.explain(cell));
      }
      if (shown instanceof Cell.Numeric) {
        margins.add(cell);
      } else if (sheets.hasFormula(cell) && !isLabel(cell)) {
        throw new BadInputException(
            "Cell "
                + sheets.spelled(cell)
                + " shows the text "
                + Wording.quote(shown.text())
                + ". Point at the cell with the margin: a number that is positive when safe.");
      }
    }
    if (margins.isEmpty()) {
      throw new BadInputException(
          "There is no number in "
              + sheets.spelled(range)
              + ". Point at the cell with the margin's formula.");
    }
    if (margins.size() > LimitStateReader.MOST_LIMIT_STATES) {
      throw new BadInputException(
          sheets.spelled(range)
              + " holds more margins than the limit of 1,000 modes. Leave out those that cannot govern.");
    }
    return margins;
  }

  private boolean isLabel(Address cell) {
    return range.rows() > 1
        && range.columns() > 1
        && cell.column() == range.left()
        && sheets.value(cell) instanceof Cell.Text;
  }

  private Answer trace(List<Address> margins) {
    Trace trace = new Trace(sheets, references, table, held, ownCalls);
    List<Term> terms = margins.stream().map(trace::follow).toList();
    trace.selfCheck().verifyCells();
    List<String> warnings = table.doubts(trace.variablesOf(terms), trace.precedents(), references);
    held.stream()
        .forEach(
            constant ->
                warnings.add(
                    "The constant "
                        + table.name(constant)
                        + " passes through a function that cannot be traced, so it is held at its value: RELDESIGN and RELSENS cannot move it."));
    boolean hasLabels = margins.stream().anyMatch(margin -> !label(margin).isBlank());
    List<List<Cell>> rows = new ArrayList<>();
    for (int i = 0; i < margins.size(); i++) {
      Cell text = Cell.of(text(trace, margins.get(i), terms.get(i)));
      rows.add(hasLabels ? List.of(label(margins.get(i)), text) : List.of(text));
    }
    return new Answer(Grid.ofRows(rows), () -> warnings);
  }

  private Cell label(Address margin) {
    Address left = margin.moved(0, -1);
    return left.isIn(range) && sheets.value(left) instanceof Cell.Text text ? text : Cell.blank();
  }

  private String text(Trace trace, Address margin, Term term) {
    Address fault = term.fault();
    if (fault != null) {
      throw new BadInputException(
          "For other values of the variables "
              + sheets.spelled(margin)
              + " would be an error. "
              + errors.explain(fault));
    }
    if (trace.variablesOf(List.of(term)).stream().allMatch(table::isConstant)) {
      throw new BadInputException(
          "Cell "
              + sheets.spelled(margin)
              + " depends on no variable that is random. Let its formulas refer to the variables' cells, "
              + sheets.spelled(
                  table.cell(0).asRange().span(table.cell(table.variables().size() - 1).asRange()))
              + ".");
    }
    try {
      Expression own = trace.definitions().expand(term.expression());
      String text = trace.definitions().text(own);
      trace.selfCheck().verifyText(margin, FormulaText.margin(text, table.variables().names()));
      return held.isEmpty() ? text : trace.definitions().text(onlyAtHeldValues(own));
    } catch (BadInputException refusal) {
      throw refusal.at("Cell " + sheets.spelled(margin));
    }
  }

  private Expression onlyAtHeldValues(Expression margin) {
    List<Expression> arguments = new ArrayList<>(List.of(margin));
    held.stream()
        .forEach(
            constant -> {
              arguments.add(new Expression.Identifier(table.name(constant)));
              arguments.add(new Expression.Numeral(table.mean(constant)));
            });
    return new Expression.Application(WorksheetFunction.ONLYAT.spelling(), arguments);
  }
}
