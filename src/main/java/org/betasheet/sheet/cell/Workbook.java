package org.betasheet.sheet.cell;

/** Read-only access to the document behind a call. Nothing read is kept between calls. */
public interface Workbook {
  /** The range's formulas in Calc's English notation, by row. */
  String[][] formulas(Reference range);
}
