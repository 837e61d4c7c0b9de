package programs.narrow;

import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;

/** Prints where a third waiter sleeps at each of four sites. It needs fifo, or eager gates. */
public final class RuledSites {
  private static final Object MONITOR = new Object();

  static void block(Runnable body) {
    synchronized (MONITOR) {
      body.run();
    }
  }

  static synchronized void method(Runnable body) {
    body.run();
  }

  static ReentrantLock firstLock() {
    return new ReentrantLock();
  }

  static ReentrantLock secondLock() {
    return new ReentrantLock();
  }

  public static void main(String[] args) throws Exception {
    System.out.println("block " + whereWaits(RuledSites::block));
    System.out.println("method " + whereWaits(RuledSites::method));
    System.out.println("firstLock " + whereWaits(under(firstLock())));
    System.out.println("secondLock " + whereWaits(under(secondLock())));
  }

  private static Consumer<Runnable> under(ReentrantLock lock) {
    return body -> {
      lock.lock();
      try {
        body.run();
      } finally {
        lock.unlock();
      }
    };
  }

  private static String whereWaits(Consumer<Runnable> section) throws InterruptedException {
    Runnable enter = () -> section.accept(() -> {});
    List<Thread> waiters = List.of(new Thread(enter), new Thread(enter), new Thread(enter));
    StringBuilder stack = new StringBuilder();
    section.accept(
        () -> {
          for (Thread waiter : waiters) {
            waiter.start();
            stack.setLength(0);
            while (stack.isEmpty()) {
              LockSupport.parkNanos(10_000_000);
              StackTraceElement[] frames = waiter.getStackTrace();
              if (isAsleepAtTheLock(frames, waiter)) {
                stack.append(java.util.Arrays.toString(frames));
              }
            }
          }
        });
    for (Thread waiter : waiters) {
      waiter.join();
    }
    return stack.indexOf("GateWaiter") < 0 && stack.indexOf("QueuedAcquire") < 0 ? "jdk" : "queue";
  }

  /** A thread is also BLOCKED, further in, while another loads a class that it needs. */
  private static boolean isAsleepAtTheLock(StackTraceElement[] frames, Thread waiter) {
    String top = frames.length == 0 ? "" : frames[0].getMethodName();
    return top.equals("park")
        || top.startsWith("wait")
        || ((top.equals("block") || top.equals("method"))
            && waiter.getState() == Thread.State.BLOCKED);
  }
}
