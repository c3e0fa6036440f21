package org.betasheet.sheet.live;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.betasheet.base.BadInputException;
import org.betasheet.base.Wording;
import org.betasheet.formula.text.Corner;
import org.betasheet.formula.text.Expression;
import org.betasheet.formula.text.Parser;
import org.betasheet.sheet.cell.Reference;
import org.betasheet.sheet.cell.Workbook;

/** Finds the cells behind addresses, names and parts of database ranges. */
final class References {
  static final int ROWS = 1 << 20;
  static final int COLUMNS = 1 << 14;
  private static final int DEEPEST_NAME = 40;

  /** What a name stands for, and where to read it. */
  record Meaning(Expression expression, Place place) {}

  private record Scoped(String name, int scope) {}

  private record Definition(Expression expression, Address origin, int scope) {}

  private final Worksheets sheets;
  private final Map<String, Integer> sheetNumbers = new HashMap<>();
  private final Map<Scoped, Optional<Definition>> names = new HashMap<>();
  private final Map<String, Optional<Workbook.Database>> databases = new HashMap<>();

  References(Worksheets sheets) {
    this.sheets = sheets;
    for (String name : sheets.sheetNames()) {
      sheetNumbers.put(name.toUpperCase(Locale.ROOT), sheetNumbers.size());
    }
  }

  /** The cell that a reference to one cell points at. */
  Address cell(Expression.CellRange single, Place place) {
    return Address.cornerOf(corner(single.first(), place.cell().sheet(), place));
  }

  /** One range for each sheet that the reference spans. */
  List<Reference> areas(Expression.CellRange range, Place place) {
    Reference first = corner(range.first(), place.cell().sheet(), place);
    if (range.isCell()) {
      return List.of(first);
    }
    Reference last = corner(range.last(), first.sheet(), place);
    Reference both = first.span(last);
    return IntStream.rangeClosed(
            Math.min(first.sheet(), last.sheet()), Math.max(first.sheet(), last.sheet()))
        .mapToObj(
            sheet -> new Reference(sheet, both.top(), both.left(), both.bottom(), both.right()))
        .toList();
  }

  private Reference corner(Corner corner, int defaultSheet, Place place) {
    Address cell = place.cell();
    Address origin = place.origin();
    int sheet = defaultSheet;
    if (!corner.sheet().isEmpty()) {
      Integer named = sheetNumbers.get(corner.sheet().toUpperCase(Locale.ROOT));
      sheet =
          named == null ? -1 : named + (corner.fixedSheet() ? 0 : cell.sheet() - origin.sheet());
    }
    if (sheet < 0 || sheet >= sheets.sheetNames().size() || corner.row() >= ROWS) {
      throw new BadInputException(
          "It refers to a sheet or row that does not exist. Mend the reference.");
    }
    // The relative references of a name wrap round the sheet's edges.
    int row =
        Math.floorMod(corner.row() + (corner.fixedRow() ? 0 : cell.row() - origin.row()), ROWS);
    int column =
        Math.floorMod(
            corner.column() + (corner.fixedColumn() ? 0 : cell.column() - origin.column()),
            COLUMNS);
    boolean allRows = corner.row() == Corner.ALL;
    boolean allColumns = corner.column() == Corner.ALL;
    return new Reference(
        sheet,
        allRows ? 0 : row,
        allColumns ? 0 : column,
        allRows ? ROWS - 1 : row,
        allColumns ? COLUMNS - 1 : column);
  }

  /** A sheet's own name hides a global one, and that a database range. */
  Meaning meaning(String name, Place place) {
    if (place.depth() > DEEPEST_NAME) {
      throw new BadInputException(
          "The name "
              + Wording.quote(name)
              + " is part of a circular reference. Break the circle.");
    }
    Definition found =
        definition(name, place.scope())
            .or(() -> definition(name, Workbook.GLOBAL))
            .or(() -> ofAnotherSheet(name))
            .orElseGet(() -> new Definition(otherwise(name), place.origin(), place.scope()));
    return new Meaning(
        found.expression(),
        new Place(place.cell(), found.origin(), found.scope(), place.passing(), place.depth() + 1));
  }

  private static Expression otherwise(String name) {
    return name.equalsIgnoreCase("TRUE") || name.equalsIgnoreCase("FALSE")
        ? new Expression.Application(name, List.of())
        : new Expression.TablePart(name, List.of("#All"));
  }

  private Optional<Definition> ofAnotherSheet(String name) {
    int dot = name.indexOf('.');
    Integer sheet =
        dot < 0 ? null : sheetNumbers.get(name.substring(0, dot).toUpperCase(Locale.ROOT));
    return sheet == null ? Optional.empty() : definition(name.substring(dot + 1), sheet);
  }

  private Optional<Definition> definition(String name, int scope) {
    return names.computeIfAbsent(
        new Scoped(name, scope),
        key ->
            sheets
                .workbook()
                .named(name, scope)
                .map(
                    named ->
                        new Definition(
                            Parser.cellFormula(named.content()),
                            Address.cornerOf(named.origin()),
                            scope)));
  }

  Reference area(Expression.TablePart part, Place place) {
    Workbook.Database table =
        databases
            .computeIfAbsent(part.table(), sheets.workbook()::database)
            .orElseThrow(
                () ->
                    new BadInputException(
                        "The name "
                            + Wording.quote(part.table())
                            + " is not defined. Define it, or use a cell address."));
    Reference all = table.range();
    int header = table.hasHeader() ? 1 : 0;
    Reference data =
        all.offset(header, 0, all.rows() - header - (table.hasTotals() ? 1 : 0), all.columns());
    Reference rows =
        part.specifiers().stream()
            .filter(specifier -> specifier.startsWith("#"))
            .map(
                specifier ->
                    switch (specifier.toLowerCase(Locale.ROOT)) {
                      case "#all" -> all;
                      case "#data" -> data;
                      case "#headers" -> all.offset(0, 0, 1, all.columns());
                      case "#totals" -> all.offset(all.rows() - 1, 0, 1, all.columns());
                      case "#this row" ->
                          all.offset(place.cell().row() - all.top(), 0, 1, all.columns());
                      default -> throw unknown(part, specifier);
                    })
            .reduce(Reference::span)
            .orElse(data);
    Reference columns =
        part.specifiers().stream()
            .filter(specifier -> !specifier.startsWith("#"))
            .map(
                head ->
                    sheets.filledCells(all.offset(0, 0, 1, all.columns())).stream()
                        .filter(cell -> sheets.value(cell).text().equalsIgnoreCase(head.strip()))
                        .findFirst()
                        .orElseThrow(() -> unknown(part, head))
                        .asRange()
                        .offset(0, 0, all.rows(), 1))
            .reduce(Reference::span)
            .orElse(all);
    return rows.intersection(columns).orElseThrow(() -> unknown(part, "#This Row"));
  }

  private static BadInputException unknown(Expression.TablePart part, String specifier) {
    return new BadInputException(
        "The part "
            + Wording.quote(specifier)
            + " of "
            + Wording.quote(part.table())
            + " cannot be found. Use a cell address.");
  }
}
