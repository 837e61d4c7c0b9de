package programs.profile;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.concurrent.locks.ReentrantLock;
import jdk.jfr.Recording;

/**
 * Records a few long waits and many short ones, for monitors and for locks, in {@code known.jfr}.
 * Prints the bounds that it measured itself for the total and the median, under the name of each
 * site's method.
 */
public class KnownWaits {
  public static final int LONG_WAITS = 40;

  /**
   * With the holder's entries these are within a monitor's budget, even if all fall in one tick.
   */
  public static final int SHORT_WAITS = 450;

  private static final long LONG_NANOS = 5_000_000;
  private static final long SHORT_NANOS = 50_000;

  private static final int WARM_UP_WAITS = 10;

  private final Object longMonitor = new Object();
  private final Object shortMonitor = new Object();
  private final ReentrantLock longLock = longLock();
  private final ReentrantLock shortLock = shortLock();

  public static void main(String[] args) throws Exception {
    KnownWaits program = new KnownWaits();
    // The warm-up has a recording that is thrown away, so that no thread stops later to load a
    // class.
    try (Recording discarded = new Recording()) {
      discarded.start();
      program.run(4, WARM_UP_WAITS);
    }
    Map<String, Duel.Waits> measured;
    try (Recording recording = new Recording()) {
      recording.start();
      measured = program.run(LONG_WAITS, SHORT_WAITS);
      recording.stop();
      recording.dump(Path.of("known.jfr"));
    }
    measured.forEach(
        (site, waits) -> {
          System.out.println(site + "Holder=" + waits.holderEntries());
          print(site, "AtLeast", waits.atLeast());
          print(site, "AtMost", waits.atMost());
        });
  }

  private static void print(String site, String bound, long[] waits) {
    Arrays.sort(waits);
    System.out.println(site + ".total" + bound + "=" + Arrays.stream(waits).sum());
    System.out.println(site + ".median" + bound + "=" + waits[(waits.length - 1) / 2]);
  }

  private Map<String, Duel.Waits> run(int longWaits, int shortWaits) throws InterruptedException {
    Map<String, Duel.Waits> waits = new LinkedHashMap<>();
    waits.put(
        "longMonitor",
        Duel.seenWaits(longWaits, LONG_NANOS, this::longMonitorHolder, this::longMonitor));
    waits.put(
        "longLock",
        Duel.seenWaits(longWaits, LONG_NANOS, this::longLockHolder, () -> enter(longLock)));
    waits.put(
        "shortMonitor",
        Duel.seenWaits(shortWaits, SHORT_NANOS, this::shortMonitorHolder, this::shortMonitor));
    waits.put(
        "shortLock",
        Duel.seenWaits(shortWaits, SHORT_NANOS, this::shortLockHolder, () -> enter(shortLock)));
    return waits;
  }

  private long longMonitor() {
    synchronized (longMonitor) {
      return System.nanoTime();
    }
  }

  private void longMonitorHolder(Runnable body) {
    synchronized (longMonitor) {
      body.run();
    }
  }

  private static ReentrantLock longLock() {
    return new ReentrantLock();
  }

  private void longLockHolder(Runnable body) {
    longLock.lock();
    try {
      body.run();
    } finally {
      longLock.unlock();
    }
  }

  private long shortMonitor() {
    synchronized (shortMonitor) {
      return System.nanoTime();
    }
  }

  private void shortMonitorHolder(Runnable body) {
    synchronized (shortMonitor) {
      body.run();
    }
  }

  private static ReentrantLock shortLock() {
    return new ReentrantLock();
  }

  private void shortLockHolder(Runnable body) {
    shortLock.lock();
    try {
      body.run();
    } finally {
      shortLock.unlock();
    }
  }

  private static long enter(ReentrantLock lock) {
    lock.lock();
    try {
      return System.nanoTime();
    } finally {
      lock.unlock();
    }
  }
}
