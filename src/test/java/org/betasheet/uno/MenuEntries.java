package org.betasheet.uno;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.star.beans.PropertyValue;
import com.sun.star.configuration.theDefaultProvider;
import com.sun.star.container.XNameAccess;
import com.sun.star.frame.DispatchHelper;
import com.sun.star.frame.XDispatchProvider;
import com.sun.star.frame.XFrame;
import com.sun.star.frame.XFramesSupplier;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.betasheet.uno.tools.Book;
import org.betasheet.uno.tools.Office;

/** The BetaSheet menu as an office has read it. */
public final class MenuEntries {
  private MenuEntries() {}

  /** The URL of each entry, separators left out. */
  public static List<String> of(Office office) {
    Object[] path =
        Uno.properties(Map.of("nodepath", "/org.openoffice.Office.Addons/AddonUI/OfficeMenuBar"));
    return urls(
        Uno.call(
            () ->
                theDefaultProvider
                    .get(office.context())
                    .createInstanceWithArguments(
                        "com.sun.star.configuration.ConfigurationAccess", path)));
  }

  /** Dispatches a command as a click on its entry does, with the workbook in front. */
  public static void choose(Office office, Book book, String command) {
    String url = "service:org.betasheet.Menu?" + command;
    assertThat(of(office)).contains(url);
    XDispatchProvider frame = Uno.as(XDispatchProvider.class, activate(office, book));
    DispatchHelper.create(office.context())
        .executeDispatch(frame, url, "", 0, new PropertyValue[0]);
  }

  /** Brings the workbook to the front. */
  public static XFrame activate(Office office, Book book) {
    XFrame frame = book.view().getFrame();
    Uno.as(XFramesSupplier.class, office.desktop()).setActiveFrame(frame);
    return frame;
  }

  private static List<String> urls(Object menu) {
    XNameAccess entries = Uno.as(XNameAccess.class, menu);
    List<String> urls = new ArrayList<>();
    for (String name : entries.getElementNames()) {
      XNameAccess entry = Uno.as(XNameAccess.class, Uno.call(() -> entries.getByName(name)));
      if (entry.hasByName("URL")
          && Uno.call(() -> entry.getByName("URL")) instanceof String url
          && url.startsWith("service:")) {
        urls.add(url);
      }
      urls.addAll(urls(Uno.call(() -> entry.getByName("Submenu"))));
    }
    return urls;
  }
}
