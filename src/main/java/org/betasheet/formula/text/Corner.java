package org.betasheet.formula.text;

/**
 * One end of a reference in Calc's A1 notation, as in {@code $'Load case'.B$2}.
 *
 * @param sheet the sheet's name, or empty if none is given
 * @param row counted from 0, or {@link #ALL} for a whole column
 * @param column counted from 0, or {@link #ALL} for a whole row
 */
public record Corner(
    String sheet, boolean fixedSheet, int row, boolean fixedRow, int column, boolean fixedColumn) {
  public static final int ALL = -1;
}
