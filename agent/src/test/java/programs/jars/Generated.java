package programs.jars;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Contends for a class's monitor through generated code. Each argument lists classes, joined by
 * commas: the first is locked by its {@code method}, and by the {@code block} of every one. A name
 * that ends in {@code .class} is a file, to be defined as a hidden class.
 */
public final class Generated {
  public static void main(String[] args) throws Exception {
    for (String group : args) {
      List<Method> ways = new ArrayList<>();
      for (String name : group.split(",")) {
        ways.add(load(name).getMethod("block", Object.class, Runnable.class));
      }
      Class<?> monitor = ways.get(0).getDeclaringClass();
      ways.add(monitor.getMethod("method", Object.class, Runnable.class));
      Tally tally = new Tally();
      Tally.contend(
          (thread, round) -> {
            for (Method way : ways) {
              call(way, monitor, tally, round % 50 == 0);
            }
          });
      System.out.println(monitor.getName() + " " + tally.total());
    }
  }

  private static Class<?> load(String name) throws Exception {
    return name.endsWith(".class")
        ? MethodHandles.lookup()
            .defineHiddenClass(Files.readAllBytes(Path.of(name)), true)
            .lookupClass()
        : Class.forName(name);
  }

  private static void call(Method way, Object monitor, Tally tally, boolean fails)
      throws Exception {
    Runnable body =
        () -> {
          tally.add(monitor);
          if (fails) {
            throw new ArithmeticException();
          }
        };
    boolean failed = false;
    try {
      way.invoke(null, monitor, body);
    } catch (InvocationTargetException wrapper) {
      if (!(wrapper.getCause() instanceof ArithmeticException)) {
        throw wrapper;
      }
      failed = true;
    }
    if (failed != fails || Thread.holdsLock(monitor)) {
      throw new AssertionError(way + " lost its exception or kept its monitor");
    }
  }
}
