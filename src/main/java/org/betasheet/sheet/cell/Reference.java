package org.betasheet.sheet.cell;

/** A rectangle of cells on one sheet. Positions count from 0 and include both ends. */
public record Reference(int sheet, int top, int left, int bottom, int right) {}
