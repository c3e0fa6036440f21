package org.betasheet.uno.entry;

import com.sun.star.lang.IllegalArgumentException;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;

/** Stands in for the functions on a Java that cannot load them, and says which Java is needed. */
final class OldJava implements InvocationHandler {
  static String advice() {
    return "BetaSheet needs Java 17 or newer, but LibreOffice is using Java "
        + System.getProperty("java.version")
        + ". Install a newer Java, choose it under Tools > Options > LibreOffice > Advanced,"
        + " and restart LibreOffice.";
  }

  @Override
  public Object invoke(Object addIn, Method method, Object[] arguments) {
    if (AddIn.givesVerdict(method) || method.getName().equals("relversion")) {
      return "Error: " + advice();
    }
    throw new IllegalArgumentException(advice());
  }
}
