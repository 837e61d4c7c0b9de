package programs;

import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.List;

/** A site goes off while one thread keeps it busy, and gets a queue once threads pile up there. */
public class TurnsHot {
  private static final Object MONITOR = new Object();
  private static volatile boolean hot;

  public static void main(String[] args) throws Exception {
    Class<?> switches = Class.forName("java.util.concurrent.locks.QueueLockSwitches");
    Object number =
        switches.getMethod("numberOf", String.class).invoke(null, "programs.TurnsHot.enter");
    Method isOff = switches.getMethod("isOff", int.class);
    while (!(Boolean) isOff.invoke(null, number)) {
      for (int entry = 0; entry < 10_000; entry++) {
        enter();
      }
    }
    hot = true;
    long turnedHot = System.nanoTime();
    List<Thread> threads = new ArrayList<>();
    Runnable task =
        Threads.orHalt(
            () -> {
              while (true) {
                enter();
              }
            });
    while (threads.size() < 8) {
      threads.add(
          args[0].equals("virtual")
              ? (Thread)
                  Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task)
              : Threads.start(task::run));
    }

    while ((Boolean) isOff.invoke(null, number)
        || threads.stream().filter(Threads::isInQueueOfMonitor).count() < 5) {
      Thread.sleep(10);
    }
    System.out.println("queued after " + (System.nanoTime() - turnedHot) / 1_000_000 + " ms");
  }

  private static void enter() throws InterruptedException {
    synchronized (MONITOR) {
      if (hot) {
        Thread.sleep(2);
      }
    }
  }
}
