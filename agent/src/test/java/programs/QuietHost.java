package programs;

import java.util.logging.LogManager;

/** The agent leaves the host's logging, class path and shutdown as it found them. */
public class QuietHost {
  public static class Manager extends LogManager {}

  public static void main(String[] args) throws Exception {
    System.setProperty("java.util.logging.manager", "programs.QuietHost$Manager");
    System.out.println(LogManager.getLogManager().getClass().getName());
    for (String name :
        new String[] {"org.slf4j.Logger", "net.bytebuddy.ByteBuddy", "org.objectweb.asm.Type"}) {
      System.out.println(Threads.outcome(() -> Class.forName(name)));
    }
    System.out.println(
        ClassLoader.getSystemResource("META-INF/services/org.slf4j.spi.SLF4JServiceProvider"));
    System.out.println(
        Thread.getAllStackTraces().keySet().stream().filter(t -> !t.isDaemon()).count());
  }
}
