package org.betasheet.sheet.table;

import java.util.ArrayList;
import java.util.List;
import org.betasheet.base.BadInputException;
import org.betasheet.distribution.DistributionSpec;
import org.betasheet.model.Variable;
import org.betasheet.model.Variables;
import org.betasheet.sheet.cell.Grid;

/** Reads a table of variables. */
public final class VariablesReader {
  private VariablesReader() {}

  public static VariablesTable read(Grid grid) {
    List<Variable> rows = new ArrayList<>();
    List<VariablesTable.Position> cells = new ArrayList<>();
    for (int row = 0; row < grid.usedRows(); row++) {
      double mean = Numbers.require(grid.at(row, 2), "The Mean in row " + (row + 1));
      DistributionSpec spec =
          switch (grid.at(row, 1).text()) {
            case "Constant" -> DistributionSpec.normal(mean, 0);
            case "Normal" ->
                DistributionSpec.normal(mean, Numbers.require(grid.at(row, 3), "The SD"));
            case "Lognormal" ->
                DistributionSpec.lognormal(mean, Numbers.require(grid.at(row, 3), "The SD"));
            default ->
                throw new BadInputException(
                    "Unknown distribution. Use Constant, Normal or Lognormal.");
          };
      rows.add(new Variable(grid.at(row, 0).text(), spec));
      cells.add(new VariablesTable.Position(row, 2));
    }
    return new VariablesTable(new Variables(rows), List.of(), cells);
  }
}
