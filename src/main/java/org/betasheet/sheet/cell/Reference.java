package org.betasheet.sheet.cell;

import java.util.Optional;

/** A rectangle of cells on one sheet. Positions count from 0 and include both ends. */
public record Reference(int sheet, int top, int left, int bottom, int right) {
  public int rows() {
    return bottom - top + 1;
  }

  public int columns() {
    return right - left + 1;
  }

  public boolean isSingle() {
    return top == bottom && left == right;
  }

  /** A range placed from this one's top left corner, as by OFFSET. */
  public Reference offset(int down, int across, int rows, int columns) {
    return new Reference(
        sheet, top + down, left + across, top + down + rows - 1, left + across + columns - 1);
  }

  /** The cells that are in both, if there are any. */
  public Optional<Reference> intersection(Reference other) {
    Reference both =
        new Reference(
            sheet,
            Math.max(top, other.top),
            Math.max(left, other.left),
            Math.min(bottom, other.bottom),
            Math.min(right, other.right));
    return sheet == other.sheet && both.rows() > 0 && both.columns() > 0
        ? Optional.of(both)
        : Optional.empty();
  }

  /** The smallest range on this sheet that holds both. */
  public Reference span(Reference other) {
    return new Reference(
        sheet,
        Math.min(top, other.top),
        Math.min(left, other.left),
        Math.max(bottom, other.bottom),
        Math.max(right, other.right));
  }
}
