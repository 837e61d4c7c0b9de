package programs.faults;

import static programs.faults.Checks.check;
import static programs.faults.Checks.join;
import static programs.faults.Checks.start;
import static programs.faults.Checks.startWaiter;

import java.io.PipedInputStream;
import java.io.PipedOutputStream;

/** Rewritten code shares monitors with an excluded class, and with waits that the JDK makes. */
public class HalfRewritten {
  static int count;
  static boolean notified;

  public static void main(String[] args) throws Exception {
    sharesCounter();
    waitsThroughExcludedClass();
    jvmNotifiesThread();
    pipeWaitsUnderOurHold();
    System.out.println("done");
  }

  static void increment() {
    int before = count;
    if (before % 64 == 0) {
      Thread.yield();
    }
    count = before + 1;
  }

  static void sharesCounter() throws Exception {
    Object monitor = new Object();
    Checks.Task rewritten =
        () -> {
          synchronized (monitor) {
            increment();
          }
        };
    join(
        repeat(rewritten),
        repeat(rewritten),
        repeat(() -> Excluded.holding(monitor, HalfRewritten::increment)),
        repeat(() -> Excluded.holding(monitor, rewritten)));
    check(count == 20_000, "no update is lost");
  }

  static Thread repeat(Checks.Task task) {
    return start(
        () -> {
          for (int i = 0; i < 5_000; i++) {
            task.run();
          }
        });
  }

  /** An entry takes a gate's lease only once the monitor is inflated. */
  static <T> T inflated(T monitor) throws InterruptedException {
    synchronized (monitor) {
      monitor.wait(1);
    }
    return monitor;
  }

  static void waitsThroughExcludedClass() throws Exception {
    Object monitor = inflated(new Object());
    Thread waiter =
        startWaiter(
            () -> {
              synchronized (monitor) {
                synchronized (monitor) {
                  while (!notified) {
                    Excluded.await(monitor);
                  }
                }
                check(Thread.holdsLock(monitor), "the outer hold is back");
              }
            });
    synchronized (monitor) {
      notified = true;
      monitor.notifyAll();
    }
    join(waiter);
  }

  static void jvmNotifiesThread() throws Exception {
    Thread ending = start(() -> Thread.sleep(30));
    synchronized (ending) {
      while (ending.isAlive()) {
        ending.wait();
      }
    }
  }

  static void pipeWaitsUnderOurHold() throws Exception {
    PipedInputStream in = inflated(new PipedInputStream());
    PipedOutputStream out = new PipedOutputStream(in);
    Thread reader =
        startWaiter(
            () -> {
              synchronized (in) {
                check(in.read() == 7, "the byte arrives");
              }
            });
    synchronized (in) {
      out.write(7);
      out.flush();
    }
    join(reader);
  }
}
