package programs.hosts;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * Counts under a block, a method and a lock, then says where a waiter for each one waits. It names
 * only {@code java.*}, so any loader can define it. Run it with {@code handoff=fifo,stall=1h}.
 */
public class Workload implements Supplier<String> {
  private static final int THREADS = 4;
  private static final int ROUNDS = 500;

  private final Object monitor;
  private final ReentrantLock lock = new ReentrantLock();

  public Workload() {
    this(new Object());
  }

  public Workload(Object monitor) {
    this.monitor = monitor;
  }

  public static void main(String[] args) {
    System.out.print(new Workload().get());
  }

  @Override
  public String get() {
    return String.format(
        "counts: %s %s %s\nwaiters: %s %s %s\n",
        count(this::inBlock),
        count(this::inMethod),
        count(this::inLock),
        waiter(this::inBlock),
        waiter(this::inMethod),
        waiter(this::inLock));
  }

  public void inBlock(Runnable task) {
    synchronized (monitor) {
      task.run();
    }
  }

  public synchronized void inMethod(Runnable task) {
    task.run();
  }

  public void inLock(Runnable task) {
    lock.lock();
    try {
      task.run();
    } finally {
      lock.unlock();
    }
  }

  /** Threads take the guards in turn. The yield loses updates unless all of them exclude. */
  @SafeVarargs
  public static int count(Consumer<Runnable>... guards) {
    int[] count = {0};
    Runnable increment =
        () -> {
          int seen = count[0];
          if (seen % 250 == 0) {
            Thread.yield();
          }
          count[0] = seen + 1;
        };
    List<Thread> threads = new ArrayList<>();
    for (int index = 0; index < THREADS; index++) {
      Consumer<Runnable> guard = guards[index % guards.length];
      threads.add(
          new Thread(
              () -> {
                for (int round = 0; round < ROUNDS; round++) {
                  guard.accept(increment);
                }
              }));
    }
    threads.forEach(Thread::start);
    threads.forEach(Workload::join);
    return count[0];
  }

  public static String waiter(Consumer<Runnable> guard) {
    return waiter(guard, guard);
  }

  /**
   * Returns "queue" or "jvm" for where a second waiter sleeps, or "entered" if it got in. A gate's
   * first waiter sleeps on the JVM's monitor.
   */
  public static String waiter(Consumer<Runnable> holder, Consumer<Runnable> contender) {
    Runnable nothing = () -> {};
    // Links the path, so that the waiter has nothing but the guard to stop for.
    contender.accept(nothing);
    Runnable contend = () -> contender.accept(nothing);
    List<Thread> waiters = List.of(new Thread(contend), new Thread(contend));
    String[] place = new String[1];
    holder.accept(
        () -> {
          for (Thread waiter : waiters) {
            waiter.start();
            place[0] = settledPlace(waiter);
          }
        });
    waiters.forEach(Workload::join);
    return place[0];
  }

  private static String settledPlace(Thread waiter) {
    String last = null;
    int repeats = 0;
    while (repeats < 3) {
      LockSupport.parkNanos(5_000_000);
      String place = place(waiter);
      repeats = place != null && place.equals(last) ? repeats + 1 : 0;
      last = place;
    }
    return last;
  }

  /** Returns null while the thread runs, or pauses for anything but the guard. */
  private static String place(Thread waiter) {
    Thread.State state = waiter.getState();

    StackTraceElement[] stack = waiter.getStackTrace();
    if (state == Thread.State.TERMINATED) {
      return "entered";
    }
    if (state == Thread.State.RUNNABLE || stack.length == 0 || state != waiter.getState()) {
      return null;
    }
    if (stack[0].getClassName().startsWith("programs.")) {
      return state == Thread.State.BLOCKED ? "jvm" : null;
    }
    String frames = List.of(stack).toString();
    if (!stack[0].getMethodName().equals("park")) {
      return frames.contains(".blockedInQueueOfMonitor(") ? "queue" : null;
    }
    return frames.contains(".QueuedAcquire.")
        ? "queue"
        : frames.contains("ReentrantLock.lock") ? "jvm" : null;
  }

  static void join(Thread thread) {
    try {
      thread.join();
    } catch (InterruptedException unexpected) {
      throw new IllegalStateException(unexpected);
    }
  }
}
