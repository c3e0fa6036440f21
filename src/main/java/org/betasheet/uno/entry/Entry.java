package org.betasheet.uno.entry;

import com.sun.star.lang.XSingleComponentFactory;
import com.sun.star.task.XJobExecutor;
import com.sun.star.uno.XComponentContext;
import java.lang.reflect.InvocationHandler;
import org.jspecify.annotations.Nullable;

/** Where the office asks for the extension's services. */
public final class Entry implements XSingleComponentFactory {
  /** Saved workbooks hold this name before that of each function. */
  public static final String ADD_IN = "org.betasheet.Reliability";

  private static final String MENU = "org.betasheet.Menu";

  private final String implementation;

  private Entry(String implementation) {
    this.implementation = implementation;
  }

  /** The office's Java loader looks for a method of this name. */
  public static @Nullable XSingleComponentFactory __getComponentFactory(String implementation) {
    return implementation.equals(ADD_IN) || implementation.equals(MENU)
        ? new Entry(implementation)
        : null;
  }

  @Override
  public Object createInstanceWithContext(XComponentContext context)
      throws com.sun.star.uno.Exception {
    try {
      return implementation.equals(MENU) ? menu(context) : AddIn.create(functions(context));
    } catch (ReflectiveOperationException broken) {
      throw new com.sun.star.uno.Exception(broken, "BetaSheet is damaged. Install it again.");
    }
  }

  @Override
  public Object createInstanceWithArgumentsAndContext(Object[] arguments, XComponentContext context)
      throws com.sun.star.uno.Exception {
    return createInstanceWithContext(context);
  }

  private static InvocationHandler functions(XComponentContext context)
      throws ReflectiveOperationException {
    try {
      return Class.forName("org.betasheet.uno.Functions")
          .asSubclass(InvocationHandler.class)
          .getConstructor(XComponentContext.class)
          .newInstance(context);
    } catch (UnsupportedClassVersionError tooOld) {
      return new OldJava();
    }
  }

  private static XJobExecutor menu(XComponentContext context) throws ReflectiveOperationException {
    try {
      return Class.forName("org.betasheet.uno.menu.Menu")
          .asSubclass(XJobExecutor.class)
          .getConstructor(XComponentContext.class)
          .newInstance(context);
    } catch (UnsupportedClassVersionError tooOld) {
      return command -> MessageBox.tell(context, OldJava.advice());
    }
  }
}
