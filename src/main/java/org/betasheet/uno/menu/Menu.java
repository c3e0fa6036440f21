package org.betasheet.uno.menu;

import com.sun.star.deployment.PackageInformationProvider;
import com.sun.star.frame.theDesktop;
import com.sun.star.task.XJobExecutor;
import com.sun.star.uno.XComponentContext;
import java.util.Map;
import org.betasheet.base.BadInputException;
import org.betasheet.uno.Document;

/** Runs the commands that extension/Addons.xcu puts on the BetaSheet menu. */
public final class Menu implements XJobExecutor {
  private static final String NEW = "new=";

  private final XComponentContext context;
  private final Dialogs dialogs;

  public Menu(XComponentContext context) {
    this(context, new OfficeDialogs(context));
  }

  Menu(XComponentContext context, Dialogs dialogs) {
    this.context = context;
    this.dialogs = dialogs;
  }

  @Override
  public void trigger(String command) {
    try {
      run(command);
    } catch (BadInputException refusal) {
      dialogs.tell(String.valueOf(refusal.getMessage()));
    } catch (RuntimeException fault) {
      dialogs.tell("The command failed: " + fault);
    }
  }

  private void run(String command) {
    if (command.startsWith(NEW)) {
      Document.load(context, template(command.substring(NEW.length())), Map.of());
      return;
    }
    switch (command) {
      case "insert-check" -> {
        Cursor cursor = cursor();
        try (Document check = Document.load(context, template("inserted"), Document.HIDDEN)) {
          CheckInsertion.insert(check, cursor, dialogs);
        }
      }
      case "insert-report" -> ReportInsertion.insert(cursor());
      case "explain" -> dialogs.tell(current().explain(cursor().cell()));
      case "values-copy" -> ValuesCopy.save(current(), context, dialogs);
      case "manual" -> dialogs.browse(installed("help/first-check.html"));
      default -> throw new IllegalArgumentException(command);
    }
  }

  private Document current() {
    return new Document(context, theDesktop.get(context).getCurrentComponent());
  }

  private Cursor cursor() {
    return Cursor.in(current());
  }

  private String template(String name) {
    return installed("templates/" + name + ".ots");
  }

  private String installed(String path) {
    return PackageInformationProvider.get(context).getPackageLocation("org.betasheet") + "/" + path;
  }
}
