package org.betasheet.sheet.live;

import java.util.Locale;
import java.util.Set;
import org.betasheet.formula.text.Expression;

/** The names under which Calc writes functions in its English formulas. */
final class FunctionNames {
  private static final String ANALYSIS = "COM.SUN.STAR.SHEET.ADDIN.ANALYSIS.GET";
  private static final String BETASHEET = "ORG.BETASHEET.RELIABILITY.";

  private FunctionNames() {}

  /** The name that users see. */
  static String of(Expression.Application call) {
    String name = call.function().toUpperCase(Locale.ROOT);
    if (name.equals("TABLE")) {
      return "MULTIPLE.OPERATIONS";
    }
    return name.startsWith(ANALYSIS)
        ? name.substring(ANALYSIS.length())
        : name.startsWith(BETASHEET) ? name.substring(BETASHEET.length()) : name;
  }

  static boolean isBetaSheet(Expression expression) {
    return expression instanceof Expression.Application call
        && call.function().regionMatches(true, 0, BETASHEET, 0, BETASHEET.length());
  }

  static boolean readsWorkbook(Expression expression) {
    return isBetaSheet(expression)
        && Set.of("RELFORMULA", "RELWHY").contains(of((Expression.Application) expression));
  }
}
