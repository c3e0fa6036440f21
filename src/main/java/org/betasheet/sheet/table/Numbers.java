package org.betasheet.sheet.table;

import java.util.OptionalDouble;
import java.util.regex.Pattern;
import org.betasheet.base.BadInputException;
import org.betasheet.base.Wording;
import org.betasheet.sheet.cell.Cell;

/** Reads a number from a cell, also when it was typed as text. */
public final class Numbers {
  private static final Pattern DECIMAL =
      Pattern.compile("[+-]?(\\d++\\.?\\d*+|\\.\\d++)([eE][+-]?\\d{1,2})?");

  private Numbers() {}

  /**
   * The cell's number; empty if it is blank or plainly not a number. An ambiguous one is refused.
   */
  public static OptionalDouble read(Cell cell) {
    if (cell instanceof Cell.Numeric number) {
      return OptionalDouble.of(number.value());
    }
    return DECIMAL.matcher(cell.text()).matches()
        ? OptionalDouble.of(Double.parseDouble(cell.text()))
        : OptionalDouble.empty();
  }

  /** The cell's number; {@code what} starts the refusal, as in "The mean in row 2". */
  public static double require(Cell cell, String what) {
    return read(cell)
        .orElseThrow(
            () ->
                new BadInputException(
                    what
                        + " is "
                        + (cell.isBlank() ? "blank" : Wording.quote(cell.text()))
                        + ". Enter a number."));
  }
}
