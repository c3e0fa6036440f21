package org.betasheet.sheet.live;

import org.betasheet.formula.worksheet.WorksheetFunction;

/**
 * Where an expression is being read.
 *
 * @param origin the cell that relative references are written for; inside a name, not {@code cell}
 * @param scope the sheet whose own names are seen, or {@link Workbook#GLOBAL}
 * @param passing how whatever takes the expression's result wants it
 * @param depth how many names have been entered
 */
record Place(
    Address cell, Address origin, int scope, WorksheetFunction.Passing passing, int depth) {
  static Place of(Address cell, boolean isArray) {
    return new Place(
        cell,
        cell,
        cell.sheet(),
        isArray ? WorksheetFunction.Passing.ARRAY : WorksheetFunction.Passing.VALUE,
        0);
  }

  boolean isArray() {
    return passing == WorksheetFunction.Passing.ARRAY;
  }

  /** The place of an argument. Once a calculation is on arrays, all that is inside it is too. */
  Place passedAs(WorksheetFunction.Passing inner) {
    return isArray() || inner == passing ? this : new Place(cell, origin, scope, inner, depth);
  }

  Place asValue() {
    return passedAs(WorksheetFunction.Passing.VALUE);
  }

  Place asRange() {
    return passedAs(WorksheetFunction.Passing.RANGE);
  }
}
