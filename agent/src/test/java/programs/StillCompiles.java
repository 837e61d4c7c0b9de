package programs;

import java.lang.management.ManagementFactory;
import java.lang.reflect.Method;
import javax.management.ObjectName;

/** HotSpot leaves a method with unbalanced monitors in the interpreter; these must reach C2. */
public class StillCompiles {
  static final Object OUTER = new Object();
  static long total;

  public static void hotBlock() {
    synchronized (OUTER) {
      total += Long.hashCode(total);
    }
  }

  public static synchronized void hotMethod() {
    total += Long.hashCode(total);
  }

  public static void hotNested() {
    for (int i = 0; i < 3; i++) {
      synchronized (OUTER) {
        try {
          synchronized (StillCompiles.class) {
            if (i == 0) {
              continue;
            }
            if (Long.hashCode(total++) % 3 == 0) {
              return;
            }
          }
        } finally {
          total++;
        }
      }
    }
  }

  public static void main(String[] args) throws Exception {
    String[] names = {"hotBlock", "hotMethod", "hotNested"};
    for (String name : names) {
      Method method = StillCompiles.class.getMethod(name);
      System.out.println(
          name
              + " "
              + Threads.within(
                  15_000,
                  () -> {
                    for (int i = 0; i < 6_000; i++) {
                      method.invoke(null);
                    }
                    return compiledByC2(name);
                  }));
    }
  }

  static boolean compiledByC2(String name) throws Exception {
    String code =
        (String)
            ManagementFactory.getPlatformMBeanServer()
                .invoke(
                    new ObjectName("com.sun.management:type=DiagnosticCommand"),
                    "compilerCodelist",
                    null,
                    null);
    return code.lines()
        .anyMatch(
            line -> line.contains("StillCompiles." + name + "(") && line.split(" ")[1].equals("4"));
  }
}
