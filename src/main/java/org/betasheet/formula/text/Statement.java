package org.betasheet.formula.text;

/**
 * One of the parts of a limit state's text.
 *
 * @param name what the statement defines, or empty
 */
public record Statement(String name, Expression expression) {
  /** Whether the name is one that people give to the margin itself: g, g1, g_shear, Z, margin. */
  static boolean isMarginName(String name) {
    boolean isG = name.startsWith("g") || name.startsWith("G");
    return (isG
            && (name.length() == 1
                || name.charAt(1) == '_'
                || Character.getType(name.charAt(1)) == Character.OTHER_NUMBER
                || Lexer.isDigit(name.charAt(1))))
        || name.equalsIgnoreCase("z")
        || name.equalsIgnoreCase("margin");
  }
}
