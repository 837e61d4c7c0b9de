package programs.jars;

import java.lang.reflect.Executable;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** Has C1 compile methods that never ran, which makes HotSpot check how their monitors pair. */
final class ClientCompiler {
  private static final int C1 = 1;
  private static final int METHOD_ENTRY = -1;

  private final Object whiteBox;
  private final Method enqueue;

  ClientCompiler() throws ReflectiveOperationException {
    Class<?> type = Class.forName("jdk.test.whitebox.WhiteBox");
    whiteBox = type.getConstructor().newInstance();
    enqueue =
        type.getMethod("enqueueMethodForCompilation0", Executable.class, int.class, int.class);
  }

  static List<Executable> methodsOf(Class<?> type) {
    List<Executable> methods = new ArrayList<>(List.of(type.getDeclaredMethods()));
    methods.addAll(List.of(type.getDeclaredConstructors()));
    return methods;
  }

  /** Under {@code -Xbatch} the call waits, and tells whether the method now has compiled code. */
  boolean compiles(Executable method) throws ReflectiveOperationException {
    return (Boolean) enqueue.invoke(whiteBox, method, C1, METHOD_ENTRY);
  }
}
