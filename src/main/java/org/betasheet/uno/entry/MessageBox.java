package org.betasheet.uno.entry;

import com.sun.star.awt.MessageBoxButtons;
import com.sun.star.awt.MessageBoxResults;
import com.sun.star.awt.MessageBoxType;
import com.sun.star.awt.Toolkit;
import com.sun.star.awt.XWindowPeer;
import com.sun.star.frame.XFrame;
import com.sun.star.frame.theDesktop;
import com.sun.star.uno.UnoRuntime;
import com.sun.star.uno.XComponentContext;

/** A message or a question in front of the current window. */
public final class MessageBox {
  private MessageBox() {}

  public static void tell(XComponentContext context, String message) {
    show(context, MessageBoxType.INFOBOX, MessageBoxButtons.BUTTONS_OK, message);
  }

  /** Anything but a click on Yes is a no. */
  public static boolean confirm(XComponentContext context, String question) {
    int buttons = MessageBoxButtons.BUTTONS_YES_NO | MessageBoxButtons.DEFAULT_BUTTON_NO;
    return show(context, MessageBoxType.QUERYBOX, buttons, question) == MessageBoxResults.YES;
  }

  private static short show(
      XComponentContext context, MessageBoxType type, int buttons, String text) {
    XFrame frame = theDesktop.get(context).getCurrentFrame();
    XWindowPeer parent =
        frame == null
            ? null
            : UnoRuntime.queryInterface(XWindowPeer.class, frame.getContainerWindow());
    return Toolkit.create(context)
        .createMessageBox(parent, type, buttons, "BetaSheet", text)
        .execute();
  }
}
