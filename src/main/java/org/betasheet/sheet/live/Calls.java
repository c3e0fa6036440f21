package org.betasheet.sheet.live;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.betasheet.base.BadInputException;
import org.betasheet.formula.text.Expression;
import org.betasheet.formula.worksheet.Graph;
import org.betasheet.formula.worksheet.Table;
import org.betasheet.formula.worksheet.WorksheetFunction;
import org.betasheet.sheet.cell.Cell;
import org.betasheet.sheet.cell.Grid;

/** Translates the function calls in a cell's formula. */
final class Calls {
  /** Calc's functions that look at more than their arguments' values. */
  private static final Set<String> NEED_THEIR_CELL =
      Set.of(
          "AGGREGATE",
          "AREAS",
          "CELL",
          "CURRENT",
          "DDE",
          "FORMULA",
          "GETPIVOTDATA",
          "HYPERLINK",
          "INFO",
          "ISFORMULA",
          "ISREF",
          "MULTIPLE.OPERATIONS",
          "NOW",
          "RAND",
          "RAND.NV",
          "RANDARRAY",
          "RANDBETWEEN",
          "RANDBETWEEN.NV",
          "SHEET",
          "SHEETS",
          "STYLE",
          "SUBTOTAL",
          "TODAY",
          "WEBSERVICE");

  private static final int MOST_DOTS_OF_CALC = 2;

  private final Translator translator;
  private final Graph graph;
  private final Worksheets sheets;
  private final Inputs inputs;
  private final ComputedReferences computedReferences;
  private final Switches switches;
  private final TableLookups lookups;
  private final RangeAggregates aggregates;

  Calls(Translator translator, Graph graph, Worksheets sheets, Inputs inputs) {
    this.translator = translator;
    this.graph = graph;
    this.sheets = sheets;
    this.inputs = inputs;
    this.computedReferences = new ComputedReferences(translator, inputs);
    this.switches = new Switches(translator, sheets);
    this.lookups = new TableLookups(translator, this);
    this.aggregates = new RangeAggregates(translator, sheets, inputs);
  }

  ComputedReferences computedReferences() {
    return computedReferences;
  }

  Operand operand(Expression.Application call, Place place) {
    if (FunctionNames.isBetaSheet(call)) {
      return inputs.betaSheetCall(call, place);
    }
    String name = FunctionNames.of(call);
    List<Expression> arguments = call.parts();
    Optional<WorksheetFunction> function =
        WorksheetFunction.find(name)
            .filter(found -> found.accepts(arguments.size()) && found != WorksheetFunction.ONLYAT);
    if (function.isEmpty()) {
      return switch (name) {
        case "INDEX" ->
            arguments.size() == 4
                ? lookups.operand(WorksheetFunction.INDEX, arguments, place)
                : unsupported(call, place);
        case "INDIRECT", "OFFSET", "ROW", "COLUMN", "ROWS", "COLUMNS" ->
            computedReferences.operand(name, arguments, place);
        case "SUMIF", "SUMIFS", "AVERAGEIF" ->
            lookups.conditionalSum(name, operands(arguments, place));
        default -> unsupported(call, place);
      };
    }
    return switch (function.get()) {
      case IF, IFS, SWITCH, CHOOSE, IFERROR -> switches.operand(function.get(), arguments, place);
      case INDEX, VLOOKUP, HLOOKUP -> lookups.operand(function.get(), arguments, place);
      default ->
          function.get().isAggregate()
              ? aggregates.of(name, arguments, place)
              : plain(function.get(), arguments, place);
    };
  }

  private List<Operand> operands(List<Expression> arguments, Place place) {
    return arguments.stream()
        .map(argument -> translator.operand(argument, place.asRange()))
        .toList();
  }

  private Term plain(WorksheetFunction function, List<Expression> arguments, Place place) {
    List<Term> terms = new ArrayList<>(arguments.size());
    for (int i = 0; i < arguments.size(); i++) {
      Place inner = place.passedAs(function.passing(i));
      Expression argument = arguments.get(i);
      // These are undefined if any entry is, as Calc's range is when either end leaves the table.
      Optional<Term> window =
          function.isPaired() && function.passing(i) == WorksheetFunction.Passing.ARRAY
              ? new SlidingWindow(translator, place).of(argument)
              : Optional.empty();
      Term term =
          window.orElseGet(() -> translator.value(translator.operand(argument, inner), inner));
      terms.add(
          function.tellsBlanks() || term.expression() instanceof Expression.Gap
              ? term
              : translator.blankAsZero(term));
    }
    return supported(function, terms);
  }

  /** What the graph will not do with fixed values, such as a search with wildcards, Calc does. */
  Term supported(WorksheetFunction function, List<Term> terms) {
    try {
      boolean isSearch = function == WorksheetFunction.MATCH || function.name().endsWith("LOOKUP");
      if (isSearch
          && !translator.settings().searchesPlainly()
          && !Term.anyPending(terms)
          && !Translator.isNumber(terms.get(0))) {
        inputs.cannotFollow(terms);
        throw new BadInputException(
            function.spelling()
                + " looks for a text that depends on a variable, and this document searches with regular expressions or in parts of cells. "
                + "Switch both off under Tools > Options > LibreOffice Calc > Calculate.");
      }
      return translator.apply(function.spelling(), terms);
    } catch (BadInputException refusal) {
      if (!translator.areConstant(terms)) {
        throw refusal;
      }
      return byCalc(function.spelling(), terms);
    }
  }

  private Term unsupported(Expression.Application call, Place place) {
    String name = FunctionNames.of(call);
    List<Operand> operands = operands(call.parts(), place);
    List<Term> contents =
        operands.stream().flatMap(operand -> translator.contents(operand).stream()).toList();
    if (Term.anyPending(contents)) {
      return Term.PENDING;
    }
    translator.requireConstant(name, contents);
    boolean hasSeveralAreas =
        operands.stream()
            .anyMatch(
                operand -> operand instanceof Operand.Areas areas && areas.ranges().size() > 1);
    // Another extension's function might open a file or a connection.
    if (hasSeveralAreas
        || NEED_THEIR_CELL.contains(name)
        || name.chars().filter(c -> c == '.').count() > MOST_DOTS_OF_CALC) {
      throw new Unevaluable(name);
    }
    Term result =
        byCalc(
            name,
            operands.stream().map(operand -> translator.value(operand, place.asRange())).toList());
    if (result.value() instanceof Table && !place.isArray()) {
      // Calc may have taken just the cell in the formula's own row.
      throw new Unevaluable(name);
    }
    return result;
  }

  /** Asks Calc for a function of constants. */
  Term byCalc(String function, List<Term> arguments) {
    List<Grid> grids = arguments.stream().map(argument -> argument.toGrid(graph)).toList();

    boolean hasError = grids.stream().anyMatch(Worksheets::holdsError);
    Grid result =
        (hasError ? Optional.<Grid>empty() : sheets.workbook().calculate(function, grids))
            .orElseThrow(() -> new Unevaluable(function));
    return Term.of(
        graph,
        result.isSingle() && result.at(0, 0) instanceof Cell.Blank
            ? Grid.of(new Cell.Text(""))
            : result);
  }
}
