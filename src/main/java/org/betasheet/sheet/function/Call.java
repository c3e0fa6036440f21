package org.betasheet.sheet.function;

import java.util.List;
import java.util.Optional;
import org.betasheet.sheet.cell.Grid;
import org.betasheet.sheet.cell.Reference;
import org.betasheet.sheet.cell.Workbook;

/**
 * The arguments of one call.
 *
 * @param values the arguments passed by value, in order
 * @param references the arguments passed by reference, in order
 * @param workbook the document, present only if there are references
 */
public record Call(List<Grid> values, List<Reference> references, Optional<Workbook> workbook) {
  public static Call of(Grid... values) {
    return new Call(List.of(values), List.of(), Optional.empty());
  }

  /** The value at a position, or {@link Grid#OMITTED} beyond the last. */
  public Grid value(int index) {
    return index < values.size() ? values.get(index) : Grid.OMITTED;
  }
}
