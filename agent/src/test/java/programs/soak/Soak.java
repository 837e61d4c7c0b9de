package programs.soak;

import java.lang.management.ManagementFactory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ThreadFactory;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import programs.Controls;
import programs.RandomSwitches;

/**
 * Arguments: milliseconds to run for, a seed, and how often at least to switch the settings. Work
 * comes in rounds, and every second round has no interrupts, so that a thread which missed its
 * wake-up is not rescued and hangs the round.
 */
public final class Soak {
  private static final int THREADS = 64;
  private static final long HANG_NANOS = TimeUnit.SECONDS.toNanos(60);

  private final List<Guarded> locks = new ArrayList<>();
  private long rounds;
  private long acquisitions;
  private long timeouts;
  private long interrupts;
  private long permits;

  public static void main(String[] args) throws Exception {
    Thread.setDefaultUncaughtExceptionHandler(
        (thread, failure) -> {
          failure.printStackTrace();
          Runtime.getRuntime().halt(1);
        });
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(Long.parseLong(args[0]));
    SplittableRandom random = new SplittableRandom(Long.parseLong(args[1]));
    Soak soak = new Soak();
    long leastSwitches = Long.parseLong(args[2]);
    // An agent that is attached midway can be switched only once it is there.
    while (Boolean.getBoolean("soak.attached")
        && !ManagementFactory.getPlatformMBeanServer().isRegistered(Controls.name())) {
      soak.round(random, random.nextBoolean());
      System.err.println("soaking");
    }
    AtomicLong switches =
        leastSwitches > 0 ? RandomSwitches.start(random.nextLong()) : new AtomicLong();
    do {
      soak.round(random, false);
      soak.round(random, true);
    } while (System.nanoTime() - deadline < 0 || switches.get() < leastSwitches);
    if (Boolean.getBoolean("soak.attached")) {
      // The command that attached the agent must get its answer before this JVM ends.
      System.in.readAllBytes();
    }
    System.out.printf(
        "rounds=%d acquisitions=%d timeouts=%d interrupts=%d permits=%d switches=%d%n",
        soak.rounds,
        soak.acquisitions,
        soak.timeouts,
        soak.interrupts,
        soak.permits,
        switches.get());
  }

  private void round(SplittableRandom random, boolean interrupting) throws Exception {
    // New locks each round, since a lock's first contention has code of its own.
    locks.clear();
    for (int count = random.nextInt(1, 6); count > 0; count--) {
      int kind = random.nextInt(6);
      locks.add(
          kind < 2
              ? new GuardedByMonitor()
              : kind == 5 ? new GuardedByReadWrite() : new GuardedByLock(kind == 2));
    }
    List<Worker> workers = new ArrayList<>();
    List<Thread> threads = new ArrayList<>();
    CountDownLatch done = new CountDownLatch(THREADS);
    ThreadFactory virtual = random.nextInt(4) == 0 ? virtualThreads() : Thread::new;
    for (int index = 0; index < THREADS; index++) {
      Worker worker = new Worker(locks, random.split());
      Runnable task =
          () -> {
            worker.run();
            done.countDown();
          };
      workers.add(worker);
      threads.add(index % 2 == 0 ? new Thread(task) : virtual.newThread(task));
    }
    threads.forEach(Thread::start);
    watch(done, threads, interrupting ? random.split() : null);
    tally(workers);
  }

  private void watch(CountDownLatch done, List<Thread> threads, SplittableRandom interrupter)
      throws InterruptedException {
    long began = System.nanoTime();
    while (!done.await(200, TimeUnit.MICROSECONDS)) {
      if (interrupter != null) {
        threads.get(interrupter.nextInt(THREADS)).interrupt();
      }
      if (System.nanoTime() - began > HANG_NANOS) {
        dumpState(threads);
        throw new AssertionError("round " + rounds + " hangs");
      }
    }
  }

  private void dumpState(List<Thread> threads) {
    locks.forEach(System.err::println);
    long[] deadlocked = ManagementFactory.getThreadMXBean().findDeadlockedThreads();
    System.err.println("deadlocked: " + Arrays.toString(deadlocked));
    for (Thread thread : threads) {
      if (thread.isAlive()) {
        System.err.println(thread + " " + thread.getState());
        Arrays.stream(thread.getStackTrace()).forEach(at -> System.err.println("\tat " + at));
      }
    }
  }

  private void tally(List<Worker> workers) {
    for (int index = 0; index < locks.size(); index++) {
      long expected = 0;
      for (Worker worker : workers) {
        expected += worker.visits[index];
      }
      Guarded.check(locks.get(index).visits == expected, "lost updates in round " + rounds);
      locks.get(index).checkIdle();
      acquisitions += expected;
    }
    for (Worker worker : workers) {
      timeouts += worker.timeouts;
      interrupts += worker.interrupts;
      permits += worker.permits;
    }
    rounds++;
  }

  /** Before JDK 24 a monitor pins its carrier, and the program could deadlock by itself. */
  private static ThreadFactory virtualThreads() throws ReflectiveOperationException {
    if (Runtime.version().feature() < 24) {
      return Thread::new;
    }
    Object builder = Thread.class.getMethod("ofVirtual").invoke(null);
    return (ThreadFactory)
        Class.forName("java.lang.Thread$Builder").getMethod("factory").invoke(builder);
  }
}
