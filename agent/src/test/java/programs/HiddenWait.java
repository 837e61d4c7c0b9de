package programs;

import java.lang.reflect.Method;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;

/** wait() reached through the JDK, reflection or a method reference still lets a notifier in. */
public class HiddenWait {
  interface Waiter {
    void await(Object monitor) throws Exception;
  }

  public static void main(String[] args) throws Exception {
    Method wait = Object.class.getMethod("wait");
    run("timedWait", monitor -> TimeUnit.SECONDS.timedWait(monitor, 60));
    run("reflection", monitor -> wait.invoke(monitor));
    run("reference", Object::wait);

    CountDownLatch held = new CountDownLatch(1);
    Thread worker =
        Threads.start(
            () -> {
              held.await();
              synchronized (Thread.currentThread()) {
                System.out.println("worker entered");
              }
            });
    synchronized (worker) {
      held.countDown();
      worker.join();
    }
  }

  /** Twenty fresh monitors, each passed back and forth fifty times. */
  static void run(String name, Waiter waiter) throws Exception {
    for (int round = 0; round < 20; round++) {
      int[] turn = new int[1];
      Threads.parallel(
          2,
          index -> {
            for (int i = 0; i < 50; i++) {
              synchronized (turn) {
                while (turn[0] != index) {
                  waiter.await(turn);
                }
                turn[0] = 1 - index;
                turn.notifyAll();
              }
            }
          });
    }
    System.out.println(name);
  }
}
