package org.betasheet.formula.worksheet;

import java.util.Locale;
import java.util.regex.Pattern;
import org.betasheet.base.BadInputException;

/** The little that a limit state does with text: switches, keys of tables and their spelling. */
final class Texts {
  private static final Pattern NUMBER =
      Pattern.compile(" *+[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d++)? *+");
  private static final int LONGEST = 10_000;

  private Texts() {}

  static double toNumber(String text) {
    return NUMBER.matcher(text).matches() ? Double.parseDouble(text) : Double.NaN;
  }

  static Scalar join(Graph graph, Scalar left, Scalar right) {
    return graph.each(
        left,
        a ->
            graph.each(
                right,
                b -> {
                  if (isError(graph, a) || isError(graph, b)) {
                    return graph.real(Double.NaN);
                  }
                  String joined = spelled(graph, a) + spelled(graph, b);
                  if (joined.length() > LONGEST) {
                    throw new BadInputException(
                        "A text joined with & is past the limit of 10,000 characters. Shorten it.");
                  }
                  return new Scalar.Label(joined);
                }));
  }

  /** Text in capitals; numbers stay as they are. */
  static Scalar inCapitals(Graph graph, Scalar scalar) {
    return scalar.isNumeric()
        ? scalar
        : graph.each(
            scalar,
            plain ->
                plain instanceof Scalar.Label label
                    ? new Scalar.Label(label.text().toUpperCase(Locale.ROOT))
                    : plain);
  }

  private static boolean isError(Graph graph, Scalar plain) {
    return plain instanceof Scalar.Real real && real.node() == graph.undefined();
  }

  private static String spelled(Graph graph, Scalar plain) {
    if (!(plain instanceof Scalar.Real real)) {
      return plain instanceof Scalar.Label label ? label.text() : "";
    }
    double value = graph.isConstant(real.node()) ? graph.constantValue(real.node()) : Double.NaN;
    if (value != Math.rint(value) || Math.abs(value) >= 1e15) {
      // How Calc spells a fraction depends on the locale.
      throw new BadInputException(
          "& can join only text and fixed whole numbers here. Keep other numbers out of the text, or join them in a cell that depends on no variable.");
    }
    return Long.toString((long) value);
  }
}
