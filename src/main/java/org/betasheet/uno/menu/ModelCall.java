package org.betasheet.uno.menu;

import com.sun.star.lang.XMultiServiceFactory;
import com.sun.star.sheet.ComplexReference;
import com.sun.star.sheet.FormulaToken;
import com.sun.star.sheet.ReferenceFlags;
import com.sun.star.sheet.SingleReference;
import com.sun.star.sheet.XFormulaParser;
import com.sun.star.sheet.XFormulaTokens;
import com.sun.star.table.CellAddress;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.betasheet.base.BadInputException;
import org.betasheet.sheet.Catalogue;
import org.betasheet.sheet.function.Parameter;
import org.betasheet.sheet.function.SheetFunction;
import org.betasheet.uno.Uno;
import org.betasheet.uno.entry.Entry;

/** Finds the model that the call in a cell analyses, by Calc's own tokens for its formula. */
final class ModelCall {
  private static final String PREFIX = Entry.ADD_IN + ".";

  /** Calls whose result a report on their model would not show, and what to do about it. */
  private static final Map<String, String> UNREPORTED =
      Map.of(
          "RELPFGIVEN",
          "A report on this call would leave its evidence out. Use RELPF with the evidence in the"
              + " option given=, and select that cell.",
          "RELDESIGN",
          "A report describes the table as it stands. Enter the value that RELDESIGN found there,"
              + " then select a cell with RELBETA.");

  private final CellAddress at;
  private final XFormulaParser parser;
  private final List<FormulaToken> tokens;

  private ModelCall(Cursor cursor) {
    var factory = Uno.as(XMultiServiceFactory.class, cursor.book().document());
    at = cursor.at();
    parser =
        Uno.as(
            XFormulaParser.class,
            Uno.call(() -> factory.createInstance("com.sun.star.sheet.FormulaParser")));
    tokens = List.of(Uno.as(XFormulaTokens.class, cursor.cell()).getTokens());
    Uno.set(parser, "CompileEnglish", true);
  }

  /** The model's arguments as text that means the same on any sheet. */
  static String arguments(Cursor cursor) {
    return new ModelCall(cursor).find();
  }

  private String find() {
    int external = opCode("RELVERSION()", 0);
    for (int i = 0; i < tokens.size(); i++) {
      if (tokens.get(i).OpCode == external
          && tokens.get(i).Data instanceof String name
          && name.startsWith(PREFIX)) {
        SheetFunction function = Catalogue.find(name.substring(PREFIX.length())).orElseThrow();
        if (UNREPORTED.containsKey(function.name())) {
          throw new BadInputException(UNREPORTED.get(function.name()));
        }
        int limitState =
            function.parameters().stream().map(Parameter::name).toList().indexOf("limit_state");
        if (limitState > 0) {
          return parser.printFormula(argumentsFrom(i + 1, limitState - 1), at);
        }
      }
    }
    throw new BadInputException(
        "Select a cell that analyses a model, such as one with RELBETA or RELPF.");
  }

  /** The tokens of a call's arguments, but for some leading ones, up to its closing bracket. */
  private FormulaToken[] argumentsFrom(int start, int skipped) {
    int open = opCode("(1;1)", 0);
    int separator = opCode("(1;1)", 2);
    int close = opCode("(1;1)", 4);
    List<FormulaToken> kept = new ArrayList<>();
    int depth = 0;
    int argument = 0;
    for (FormulaToken token : tokens.subList(start, tokens.size())) {
      if (token.OpCode == close && --depth == 0) {
        break;
      }
      if (depth > 0 && argument >= skipped) {
        pin(token);
        kept.add(token);
      }
      depth += token.OpCode == open ? 1 : 0;
      argument += token.OpCode == separator && depth == 1 ? 1 : 0;
    }
    return kept.toArray(FormulaToken[]::new);
  }

  private int opCode(String formula, int token) {
    return parser.parseFormula(formula, at)[token].OpCode;
  }

  private void pin(FormulaToken token) {
    if (token.Data instanceof SingleReference cell) {
      pin(cell);
    } else if (token.Data instanceof ComplexReference range) {
      pin(range.Reference1);
      pin(range.Reference2);
      if (range.Reference1.Sheet == range.Reference2.Sheet) {
        range.Reference2.Flags &= ~ReferenceFlags.SHEET_3D;
      }
    }
  }

  /** Makes a reference absolute, and has it name its sheet. */
  private void pin(SingleReference cell) {
    int relative =
        ReferenceFlags.COLUMN_RELATIVE
            | ReferenceFlags.ROW_RELATIVE
            | ReferenceFlags.SHEET_RELATIVE;
    if ((cell.Flags & ReferenceFlags.COLUMN_RELATIVE) != 0) {
      cell.Column = at.Column + cell.RelativeColumn;
    }
    if ((cell.Flags & ReferenceFlags.ROW_RELATIVE) != 0) {
      cell.Row = at.Row + cell.RelativeRow;
    }
    if ((cell.Flags & ReferenceFlags.SHEET_RELATIVE) != 0) {
      cell.Sheet = at.Sheet + cell.RelativeSheet;
    }
    cell.Flags = (cell.Flags & ~relative) | ReferenceFlags.SHEET_3D;
  }
}
