package org.betasheet.uno.entry;

import com.sun.star.lang.XServiceInfo;
import com.sun.star.lang.XTypeProvider;
import com.sun.star.uno.Type;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;

/**
 * The object that Calc calls. Its interface is generated from the catalogue after this class is
 * compiled, so a proxy implements it.
 */
public final class AddIn implements XServiceInfo, XTypeProvider {
  /** The generated interface, with one method for each sheet function. */
  public static final String INTERFACE = "org.betasheet.XReliability";

  private final Class<?> generated;

  private AddIn(Class<?> generated) {
    this.generated = generated;
  }

  static Object create(InvocationHandler functions) throws ClassNotFoundException {
    Class<?> generated = Class.forName(INTERFACE);
    AddIn service = new AddIn(generated);
    return Proxy.newProxyInstance(
        AddIn.class.getClassLoader(),
        new Class<?>[] {generated, XServiceInfo.class, XTypeProvider.class},
        (proxy, method, arguments) -> {
          if (method.getDeclaringClass() == generated) {
            return functions.invoke(proxy, method, arguments);
          }
          return method.getName().equals("equals")
              ? proxy == arguments[0]
              : method.invoke(service, arguments);
        });
  }

  /** Whether the function reports faults as text that starts with "Error:". */
  public static boolean givesVerdict(Method function) {
    return function.getName().equals("relcheck") || function.getName().equals("relwhy");
  }

  @Override
  public Type[] getTypes() {
    return new Type[] {
      new Type(generated), new Type(XServiceInfo.class), new Type(XTypeProvider.class)
    };
  }

  @Override
  public byte[] getImplementationId() {
    return new byte[0];
  }

  @Override
  public String getImplementationName() {
    return Entry.ADD_IN;
  }

  @Override
  public boolean supportsService(String name) {
    return name.equals(Entry.ADD_IN);
  }

  @Override
  public String[] getSupportedServiceNames() {
    return new String[] {Entry.ADD_IN};
  }
}
