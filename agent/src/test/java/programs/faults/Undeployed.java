package programs.faults;

import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.lang.ref.WeakReference;
import java.nio.charset.StandardCharsets;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.ReentrantLock;

/** Classes that are thrown away leave nothing behind. The argument says how they were used. */
public class Undeployed {
  private static final String NUMBER = "000000";

  /** Each copy gets a name, and so sites, of its own. */
  public static class Script000000 implements Runnable {
    @Override
    public synchronized void run() {
      ReentrantLock lock = new ReentrantLock();
      lock.lock();
      lock.unlock();
    }
  }

  /** Stops its worker as applications do: with an interrupt, and then a notification. */
  public static class Plugin implements Callable<Object> {
    private static final Object WORK = new Object();

    @Override
    public Object call() throws InterruptedException {
      Thread worker =
          start(
              () -> {
                synchronized (WORK) {
                  try {
                    while (true) {
                      WORK.wait(5);
                    }
                  } catch (InterruptedException stop) {
                    Thread.currentThread().interrupt();
                  }
                }
              });
      Thread.sleep(50);
      worker.interrupt();
      worker.join();
      start(
              () -> {
                synchronized (WORK) {
                  WORK.notifyAll();
                }
              })
          .join();
      return null;
    }

    private static Thread start(Runnable task) {
      Thread thread = new Thread(task);
      thread.setContextClassLoader(Plugin.class.getClassLoader());
      thread.start();
      return thread;
    }
  }

  private static final class OneClass extends ClassLoader {
    Object instantiate(String classFile) throws ReflectiveOperationException {
      byte[] bytes = classFile.getBytes(StandardCharsets.ISO_8859_1);
      return defineClass(null, bytes, 0, bytes.length).getConstructor().newInstance();
    }
  }

  public static void main(String[] args) throws Exception {
    if (args[0].equals("scripts")) {
      long before = heapAfterScripts(100_000, 5_000);
      long each = (heapAfterScripts(200_000, 5_000) - before) / 5_000;
      Checks.check(each < 60, "a script leaves next to nothing, and not " + each + " bytes");
    } else {
      WeakReference<Object> loader = deployPlugin();
      Checks.within(
          "the loader is collected",
          () -> {
            System.gc();
            return loader.refersTo(null);
          });
    }
  }

  private static WeakReference<Object> deployPlugin() throws Exception {
    OneClass loader = new OneClass();
    ((Callable<?>) loader.instantiate(classFile("Plugin"))).call();
    return new WeakReference<>(loader);
  }

  private static long heapAfterScripts(int first, int count) throws Exception {
    String template = classFile("Script" + NUMBER);
    for (int number = first; number < first + count; number++) {
      ((Runnable) new OneClass().instantiate(template.replace(NUMBER, "" + number))).run();
      // Tables are swept as further classes load.
      if (number % 1000 == 0 || number > first + count - 5) {
        System.gc();
        Thread.sleep(20);
      }
    }
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static String classFile(String nested) throws IOException {
    try (InputStream in = Undeployed.class.getResourceAsStream("Undeployed$" + nested + ".class")) {
      return new String(in.readAllBytes(), StandardCharsets.ISO_8859_1);
    }
  }
}
