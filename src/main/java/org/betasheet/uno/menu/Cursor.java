package org.betasheet.uno.menu;

import com.sun.star.document.XUndoManager;
import com.sun.star.document.XUndoManagerSupplier;
import com.sun.star.frame.XModel;
import com.sun.star.frame.XStorable;
import com.sun.star.sheet.XCellRangeAddressable;
import com.sun.star.sheet.XSpreadsheet;
import com.sun.star.table.CellAddress;
import com.sun.star.table.CellRangeAddress;
import com.sun.star.table.XCell;
import com.sun.star.table.XCellRange;
import com.sun.star.uno.UnoRuntime;
import org.betasheet.base.BadInputException;
import org.betasheet.uno.Document;
import org.betasheet.uno.Uno;

/** The top left cell of what is selected in a workbook's window. */
record Cursor(Document book, CellAddress at) {
  static Cursor in(Document book) {
    Object selection = Uno.as(XModel.class, book.document()).getCurrentSelection();
    XCellRangeAddressable range = UnoRuntime.queryInterface(XCellRangeAddressable.class, selection);
    if (range == null) {
      throw new BadInputException("Select one cell, then choose the command again.");
    }
    CellRangeAddress address = range.getRangeAddress();
    return new Cursor(book, new CellAddress(address.Sheet, address.StartColumn, address.StartRow));
  }

  XSpreadsheet sheet() {
    return book.sheets().get(at.Sheet);
  }

  XCell cell() {
    return Uno.call(() -> sheet().getCellByPosition(at.Column, at.Row));
  }

  /** The block of cells that starts here. */
  XCellRange block(int rows, int columns) {
    try {
      return sheet()
          .getCellRangeByPosition(at.Column, at.Row, at.Column + columns - 1, at.Row + rows - 1);
    } catch (com.sun.star.lang.IndexOutOfBoundsException beyondTheEdge) {
      throw new BadInputException(
          "There is no room before the edge of the sheet. Select another cell.");
    }
  }

  /** Makes a change that one Undo takes back. */
  void change(String title, Uno.Action change) {
    if (Uno.as(XStorable.class, book.document()).isReadonly()) {
      throw new BadInputException("The workbook is read-only. Choose Edit > Edit Mode first.");
    }
    XUndoManager undo = Uno.as(XUndoManagerSupplier.class, book.document()).getUndoManager();
    undo.enterUndoContext(title);
    try {
      Uno.run(change);
    } finally {
      Uno.run(undo::leaveUndoContext);
    }
  }
}
