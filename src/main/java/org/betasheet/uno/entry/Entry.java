package org.betasheet.uno.entry;

import com.sun.star.lang.XSingleComponentFactory;
import com.sun.star.uno.XComponentContext;
import java.lang.reflect.InvocationHandler;
import org.jspecify.annotations.Nullable;

/** Where the office asks for the extension's services. */
public final class Entry implements XSingleComponentFactory {
  /** Saved workbooks hold this name before that of each function. */
  public static final String ADD_IN = "org.betasheet.Reliability";

  private Entry() {}

  /** The office's Java loader looks for a method of this name. */
  public static @Nullable XSingleComponentFactory __getComponentFactory(String implementation) {
    return implementation.equals(ADD_IN) ? new Entry() : null;
  }

  @Override
  public Object createInstanceWithContext(XComponentContext context)
      throws com.sun.star.uno.Exception {
    try {
      return AddIn.create(functions(context));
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
}
