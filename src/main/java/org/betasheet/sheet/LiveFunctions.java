package org.betasheet.sheet;

import java.util.List;
import org.betasheet.sheet.cell.Grid;
import org.betasheet.sheet.function.Answer;
import org.betasheet.sheet.function.Parameter;
import org.betasheet.sheet.function.SheetFunction;
import org.betasheet.sheet.live.Explanation;
import org.betasheet.sheet.live.LiveFormula;

/** The functions that read the workbook's own formulas. */
final class LiveFunctions {
  static final List<SheetFunction> ALL =
      List.of(
          new SheetFunction(
              "RELFORMULA",
              "The worksheet's own formulas behind a cell, as limit-state text for RELBETA and the other functions. It follows every edit.",
              List.of(
                  Parameter.reference(
                      "variables",
                      "The variables table. The worksheet's formulas must refer to its Value cells, or to its Mean cells if it has no Value column."),
                  Parameter.reference(
                      "cells",
                      "The cell that calculates the margin, which is positive when safe. A range gives one limit state for each cell.")),
              call ->
                  LiveFormula.of(
                      call.workbook().orElseThrow(),
                      call.references().get(0),
                      call.references().get(1),
                      Catalogue::find)),
          new SheetFunction(
              "RELWHY",
              "Explains the BetaSheet call in another cell: OK, a warning, or the cause of its error and the cure.",
              List.of(Parameter.reference("cell", "The cell that holds the call.")),
              call ->
                  Answer.of(
                      Grid.of(
                          Explanation.of(
                              call.workbook().orElseThrow(),
                              call.references().get(0),
                              Catalogue::find)))));

  private LiveFunctions() {}
}
