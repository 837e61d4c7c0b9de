package programs;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.ReentrantLock;

/** Waiters enter in arrival order, and a releaser that comes straight back goes last. */
public class ArrivalOrder {
  interface Section {
    void run(Threads.Task body) throws Exception;
  }

  synchronized void method(Threads.Task body) throws Exception {
    body.run();
  }

  public static void main(String[] args) throws Exception {
    Object monitor = new Object();
    ReentrantLock lock = new ReentrantLock();
    check(
        "block",
        body -> {
          synchronized (monitor) {
            body.run();
          }
        });
    check("method", new ArrivalOrder()::method);
    check(
        "lock",
        body -> {
          lock.lock();
          try {
            body.run();
          } finally {
            lock.unlock();
          }
        });
  }

  static void check(String name, Section section) throws Exception {
    Threads.parallel(3, index -> section.run(() -> Thread.sleep(10)));
    for (int round = 0; round < 2; round++) {
      List<Integer> order = new ArrayList<>();
      List<Thread> waiters = new ArrayList<>();
      Threads.Task last = () -> order.add(4);
      section.run(
          () -> {
            for (int i = 0; i < 4; i++) {
              int arrival = i;
              waiters.add(Threads.startWaiter(() -> section.run(() -> order.add(arrival))));
            }
          });
      section.run(last);
      for (Thread waiter : waiters) {
        waiter.join();
      }
      if (!order.equals(List.of(0, 1, 2, 3, 4))) {
        throw new AssertionError(name + " entered as " + order);
      }
    }
  }
}
