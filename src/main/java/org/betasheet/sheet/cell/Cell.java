package org.betasheet.sheet.cell;

import org.betasheet.base.Wording;

/** The value of one cell. */
public sealed interface Cell {
  static Cell blank() {
    return Blank.INSTANCE;
  }

  static Cell of(double value) {
    return new Numeric(value);
  }

  /** Empty text is a blank, since that is how Calc passes one. */
  static Cell of(String text) {
    return text.isEmpty() ? blank() : new Text(text);
  }

  /** Whether the cell looks empty: blank, or nothing but spaces of any kind. */
  default boolean isBlank() {
    return text().isEmpty();
  }

  /** What the user sees, without surrounding spaces. */
  String text();

  /** An empty cell. */
  enum Blank implements Cell {
    INSTANCE;

    @Override
    public String text() {
      return "";
    }
  }

  /** A number. */
  record Numeric(double value) implements Cell {
    @Override
    public boolean isBlank() {
      return false;
    }

    @Override
    public String text() {
      return Wording.number(value, 15);
    }
  }

  /** Text, exactly as it stands in the cell. */
  record Text(String value) implements Cell {
    @Override
    public String text() {
      int start = 0;
      int end = value.length();
      while (start < end && isInvisible(value.charAt(start))) {
        start++;
      }
      while (end > start && isInvisible(value.charAt(end - 1))) {
        end--;
      }
      return value.substring(start, end);
    }

    private static boolean isInvisible(char c) {
      return c <= ' '
          || (c > '~' && (Character.isSpaceChar(c) || Character.getType(c) == Character.FORMAT));
    }
  }
}
