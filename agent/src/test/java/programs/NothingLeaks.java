package programs;

import java.lang.ref.WeakReference;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;

/** Short-lived monitors, abandoned waits and a class loader whose locks were contended all go. */
public class NothingLeaks {
  static volatile Object escaped;

  public static class Plugin implements Runnable {
    static final ReentrantLock LOCK = new ReentrantLock();

    @Override
    public void run() {
      // This class has a loader of its own, and so cannot use the helpers.
      List<Thread> waiters = new ArrayList<>();
      try {
        LOCK.lock();
        try {
          synchronized (Plugin.class) {
            for (Runnable task : List.<Runnable>of(Plugin::enter, Plugin::lock)) {
              for (int count = 0; count < 4; count++) {
                waiters.add(startAndAwaitSleep(task));
              }
            }
            Thread.sleep(30);
          }
        } finally {
          LOCK.unlock();
        }
        for (Thread waiter : waiters) {
          waiter.join();
        }
      } catch (InterruptedException unexpected) {
        throw new IllegalStateException(unexpected);
      }
    }

    private static synchronized void enter() {}

    private static void lock() {
      LOCK.lock();
      LOCK.unlock();
    }

    private static Thread startAndAwaitSleep(Runnable task) throws InterruptedException {
      Thread thread = new Thread(task);
      thread.start();
      for (int pauses = 0; pauses < 1000 && thread.getState() == Thread.State.RUNNABLE; pauses++) {
        Thread.sleep(1);
      }
      return thread;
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
