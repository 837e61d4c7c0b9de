package programs.faults;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.concurrent.atomic.AtomicLong;
import programs.Threads;

/**
 * Virtual threads time out of {@code wait} on a busy monitor. Without the agent, on JDK 25.0.3, one
 * in a few thousand then runs on in a state that pins it.
 */
public final class TimedOutWaits {
  private static final Object MONITOR = new Object();
  private static final int WAITS = 20_000;
  private static final AtomicLong DONE = new AtomicLong();
  private static final AtomicLong WRONG = new AtomicLong();

  public static void main(String[] args) throws Exception {
    Class<?> type = Class.forName("java.lang.VirtualThread");
    Field state = type.getDeclaredField("state");
    Field running = type.getDeclaredField("RUNNING");
    state.setAccessible(true);
    running.setAccessible(true);
    int expected = running.getInt(null);
    Threads.start(TimedOutWaits::keepBusy);
    Threads.start(TimedOutWaits::keepBusy);
    Method start = Thread.class.getMethod("startVirtualThread", Runnable.class);
    for (int i = 0; i < 32; i++) {
      start.invoke(null, (Runnable) () -> keepWaiting(state, expected));
    }
    boolean waited = Threads.within(45_000, () -> DONE.get() >= WAITS);
    System.out.println("waited=" + waited + " wrong=" + WRONG);
  }

  private static void keepBusy() {
    while (true) {
      synchronized (MONITOR) {
        spin(300);
      }
      spin(20);
    }
  }

  private static void spin(int times) {
    for (int i = 0; i < times; i++) {
      Thread.onSpinWait();
    }
  }

  private static void keepWaiting(Field state, int expected) {
    try {
      while (true) {
        synchronized (MONITOR) {
          MONITOR.wait(1);
          WRONG.addAndGet(state.getInt(Thread.currentThread()) == expected ? 0 : 1);
          DONE.incrementAndGet();
        }
      }
    } catch (InterruptedException | IllegalAccessException unexpected) {
      WRONG.incrementAndGet();
    }
  }
}
