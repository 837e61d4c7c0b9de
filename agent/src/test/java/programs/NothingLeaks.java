package programs;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Short-lived monitors, abandoned waits and an undeployed class loader are all collected. */
public class NothingLeaks {
  static volatile Object escaped;

  public static class Plugin implements Runnable {
    static final ReentrantLock LOCK = new ReentrantLock();

    @Override
    public synchronized void run() {
      LOCK.lock();
      try {
        synchronized (Plugin.class) {
          LOCK.getHoldCount();
        }
      } finally {
        LOCK.unlock();
      }
    }
  }

  public static void main(String[] args) throws Exception {
    for (int i = 0; i < 10_000_000; i++) {
      Object monitor = new Object();
      synchronized (monitor) {
        escaped = monitor;
      }
    }
    ReentrantLock held = new ReentrantLock();
    held.lock();
    Threads.parallel(
        4,
        index -> {
          for (int i = 0; i < 20_000; i++) {
            if (held.tryLock(200, TimeUnit.NANOSECONDS)) {
              throw new AssertionError("two owners");
            }
          }
        });
    held.unlock();
    Threads.start(
            () -> System.out.println("free after timeouts: " + held.tryLock(5, TimeUnit.SECONDS)))
        .join();

    WeakReference<ClassLoader> loader = deployAndRun();
    System.out.println(
        "loader collected: "
            + Threads.within(
                5_000,
                () -> {
                  System.gc();
                  return loader.get() == null;
                }));
  }

  static WeakReference<ClassLoader> deployAndRun() throws Exception {
    URL classes = NothingLeaks.class.getProtectionDomain().getCodeSource().getLocation();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {classes}, null)) {
      ((Runnable) loader.loadClass("programs.NothingLeaks$Plugin").getConstructor().newInstance())
          .run();
      return new WeakReference<>(loader);
    }
  }
}
