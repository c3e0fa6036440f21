package org.betasheet.uno;

import com.sun.star.beans.XPropertySet;
import com.sun.star.sheet.XCellRangeAddressable;
import com.sun.star.sheet.XCellRangeFormula;
import com.sun.star.sheet.XCellRangesAccess;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.CellRangeAddress;
import com.sun.star.table.XCellRange;
import com.sun.star.uno.UnoRuntime;
import com.sun.star.uno.XComponentContext;
import org.betasheet.sheet.cell.Reference;
import org.betasheet.sheet.cell.Workbook;

/** A Calc document as a {@link Workbook}, for the length of one call. */
final class OfficeWorkbook implements Workbook {
  private final XCellRangesAccess sheets;

  OfficeWorkbook(XPropertySet document, XComponentContext context) {
    this.sheets =
        UnoRuntime.queryInterface(
            XCellRangesAccess.class,
            UnoRuntime.queryInterface(XSpreadsheetDocument.class, document).getSheets());
  }

  static Reference referenceTo(XCellRange range) {
    CellRangeAddress address =
        UnoRuntime.queryInterface(XCellRangeAddressable.class, range).getRangeAddress();
    return new Reference(
        address.Sheet, address.StartRow, address.StartColumn, address.EndRow, address.EndColumn);
  }

  @Override
  public String[][] formulas(Reference range) {
    try {
      XCellRange cells =
          sheets.getCellRangeByPosition(
              range.left(), range.top(), range.right(), range.bottom(), range.sheet());
      return UnoRuntime.queryInterface(XCellRangeFormula.class, cells).getFormulaArray();
    } catch (com.sun.star.lang.IndexOutOfBoundsException outside) {
      throw new IllegalStateException(outside);
    }
  }
}
