package programs.profile;

import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.atomic.AtomicLongArray;
import java.util.concurrent.locks.Condition;
import java.util.function.Consumer;
import java.util.function.LongSupplier;
import jdk.jfr.Recording;
import programs.Threads;

/** Records each situation in a file of its name, and prints the times that it measured itself. */
public class Situations {
  public static final int CONVOY = 6;
  public static final int FLOOD = 200;
  private static final long LONG_NANOS = 200_000_000;

  private static boolean signalled;

  public static void main(String[] args) throws Exception {
    record("warm-up", recording -> {}, EveryEvent::cause);
    record("events", recording -> {}, EveryEvent::cause);
    record("convoy", recording -> {}, Situations::convoys);
    record("endings", rateLimit("off"), () -> new Contested().endHoldsBothWays());
    record("signals", recording -> {}, Situations::signals);
    record(
        "last",
        recording -> recording.enable("queuelock.SiteStatistics").withPeriod(Duration.ofHours(1)),
        () -> new Contested().contend(1, 1_000_000));
    record("limited", rateLimit("2/s"), () -> new Contested().contend(FLOOD, 0));
    record("unlimited", rateLimit("off"), () -> new Contested().contend(FLOOD, 0));
  }

  private static void record(String name, Consumer<Recording> settings, Threads.Task situation)
      throws Exception {
    try (Recording recording = new Recording()) {
      settings.accept(recording);
      recording.start();
      situation.run();
      recording.stop();
      recording.dump(Path.of(name + ".jfr"));
    }
  }

  private static Consumer<Recording> rateLimit(String limit) {
    return recording -> {
      recording.enable("queuelock.Acquire").withoutThreshold().with("rateLimit", limit);
      recording.disable("queuelock.Handoff");
    };
  }

  private static void convoys() throws InterruptedException {
    Contested contested = new Contested();
    convoy("monitor", contested::holdMonitor, contested::enterMonitor);
    convoy("lock", contested::holdLock, contested::enterLock);
  }

  /** Prints bounds for the time that the members together waited behind the long holder. */
  private static void convoy(String kind, Consumer<Runnable> hold, LongSupplier enter)
      throws InterruptedException {
    List<Thread> members = new ArrayList<>();
    AtomicLongArray arrivals = new AtomicLongArray(CONVOY);
    AtomicLong atLeast = new AtomicLong();
    AtomicLong atMost = new AtomicLong();
    hold.accept(
        () -> {
          for (int i = 0; i < CONVOY; i++) {
            int place = i;
            Thread member =
                Threads.start(
                    () -> {
                      arrivals.set(place, System.nanoTime());
                      atMost.addAndGet(enter.getAsLong() - arrivals.get(place));
                    });
            members.add(member);
            Duel.until(() -> arrivals.get(place) != 0 && Duel.isStopped(member));
            atLeast.addAndGet(-System.nanoTime());
          }
          // Several snapshots must fall into the hold.
          for (int round = 0; round < 3; round++) {
            linger();
          }
          atLeast.addAndGet(CONVOY * System.nanoTime());
        });
    for (Thread member : members) {
      member.join();
    }
    System.out.println(kind + ".convoyAtLeast=" + atLeast);
    System.out.println(kind + ".convoyAtMost=" + atMost);
  }

  private static void signals() throws InterruptedException {
    Contested contested = new Contested();
    Condition condition = contested.lock.newCondition();
    Threads.Task inWait =
        () -> {
          synchronized (contested.monitor) {
            while (!signalled) {
              contested.monitor.wait();
            }
          }
        };
    Threads.Task inAwait =
        () -> {
          contested.lock.lock();
          try {
            while (!signalled) {
              condition.await();
            }
          } finally {
            contested.lock.unlock();
          }
        };
    long forMonitor = wake(inWait, contested::holdMonitor, contested.monitor::notifyAll);
    System.out.println("monitor.waking=" + forMonitor);
    System.out.println("lock.waking=" + wake(inAwait, contested::holdLock, condition::signalAll));
  }

  /** Returns the time from the signal to the sleeper's end: only then do two want the lock. */
  private static long wake(Threads.Task sleep, Consumer<Runnable> hold, Runnable signal)
      throws InterruptedException {
    signalled = false;
    AtomicBoolean started = new AtomicBoolean();
    Thread sleeper =
        Threads.start(
            () -> {
              started.set(true);
              sleep.run();
            });
    Duel.until(() -> started.get() && Duel.isStopped(sleeper));
    linger();
    long start = System.nanoTime();
    hold.accept(
        () -> {
          signalled = true;
          signal.run();
        });
    sleeper.join();
    return System.nanoTime() - start;
  }

  private static void linger() {
    long start = System.nanoTime();
    Duel.until(() -> System.nanoTime() - start >= LONG_NANOS);
  }
}
