package org.betasheet.uno;

import com.sun.star.beans.PropertyState;
import com.sun.star.beans.PropertyValue;
import com.sun.star.beans.XPropertySet;
import com.sun.star.uno.UnoRuntime;
import com.sun.star.uno.XComponentContext;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.Callable;

/** Takes the ceremony out of calls to the office. */
public final class Uno {
  private Uno() {}

  /** Calls to the office that give no result. */
  @FunctionalInterface
  public interface Action {
    void run() throws Exception;
  }

  /** The object seen through another of its interfaces. */
  public static <T> T as(Class<T> type, Object object) {
    return Objects.requireNonNull(UnoRuntime.queryInterface(type, object), type.getName());
  }

  public static <T> T create(Class<T> type, String service, XComponentContext context) {
    return as(
        type, call(() -> context.getServiceManager().createInstanceWithContext(service, context)));
  }

  public static Object get(Object object, String property) {
    return call(() -> as(XPropertySet.class, object).getPropertyValue(property));
  }

  public static void set(Object object, String property, Object value) {
    run(() -> as(XPropertySet.class, object).setPropertyValue(property, value));
  }

  public static PropertyValue[] properties(Map<String, Object> values) {
    return values.entrySet().stream()
        .map(
            entry ->
                new PropertyValue(entry.getKey(), 0, entry.getValue(), PropertyState.DIRECT_VALUE))
        .toArray(PropertyValue[]::new);
  }

  /** The office declares checked exceptions on nearly everything; none can be recovered from. */
  public static <T> T call(Callable<T> work) {
    try {
      return work.call();
    } catch (RuntimeException unchecked) {
      throw unchecked;
    } catch (Exception checked) {
      throw new IllegalStateException(checked.getMessage(), checked);
    }
  }

  public static void run(Action work) {
    call(
        () -> {
          work.run();
          return true;
        });
  }
}
