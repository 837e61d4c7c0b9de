package programs;

import java.util.List;
import java.util.Vector;

/** A sleep earns a monitor its queue even if the holder, here inside the JDK, has no lease. */
public class SleepsBehindFreeLease {
  private static final Vector<String> MONITOR = new Vector<>(List.of("once"));

  public static void main(String[] args) throws Exception {
    synchronized (MONITOR) {
      MONITOR.wait(1);
    }
    keepOneThreadWaiting(500);
    // Several ticks of the tuner.
    Thread.sleep(500);
    JvmDoesNotQueue.requireOneBlocked(MONITOR);
  }

  private static void keepOneThreadWaiting(long millis) throws InterruptedException {
    Thread waiter = new Thread(SleepsBehindFreeLease::enter);
    MONITOR.forEach(
        once -> {
          waiter.start();
          try {
            while (waiter.getState() != Thread.State.BLOCKED) {
              Thread.sleep(1);
            }
            Thread.sleep(millis);
          } catch (InterruptedException unexpected) {
            throw new IllegalStateException(unexpected);
          }
        });
    waiter.join();
  }

  private static void enter() {
    synchronized (MONITOR) {
      Thread.onSpinWait();
    }
  }
}
