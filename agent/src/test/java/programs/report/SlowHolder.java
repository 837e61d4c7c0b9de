package programs.report;

import java.util.concurrent.locks.LockSupport;

/** Two threads take turns to sleep in one monitor. */
public final class SlowHolder {
  private static final Object LOCK = new Object();

  private SlowHolder() {}

  public static void main(String[] arguments) throws InterruptedException {
    Thread other = new Thread(SlowHolder::hold);
    other.start();
    hold();
    other.join();
  }

  private static void hold() {
    for (int i = 0; i < 50; i++) {
      synchronized (LOCK) {
        LockSupport.parkNanos(5_000_000);
      }
    }
  }
}
