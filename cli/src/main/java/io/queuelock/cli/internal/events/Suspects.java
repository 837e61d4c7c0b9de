package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.events.Waiters.Further;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Names the probable holders where a snapshot shows no owner: at a pool, a semaphore, a read lock,
 * a full queue, and any {@code ReentrantLock} in a plain thread dump. One snapshot rarely shows
 * that, so this learns from all of them first.
 */
final class Suspects {
  /** A loop that waits for work is near the root of its thread, with fewer frames than this. */
  private static final int DEEP_STACK = 14;

  /** What holds for this part of the waiting is taken to be the rule. */
  private static final double MOSTLY = 0.7;

  private static final int MOST_SITES = 200;
  private static final int MOST_FRAMES = 20_000;
  private static final int MOST_THREADS = 10_000;

  /** So many threads parted from the waiters' path at this level. */
  private record Ahead(int level, long threads) {
    static final Ahead NONE = new Ahead(-1, 0);
  }

  /** What the snapshots in which threads waited for one thing have in common. */
  private static final class History {
    int snapshots;

    /** The number of the last of them. Several locks may share their sites. */
    int last;

    double waiting;

    /** The waiting, by the threads that were in the midst of the work that follows the wait. */
    final Map<Ahead, Double> byThreadsFurther = new HashMap<>();

    /** In how many of these snapshots some other thread had each frame. */
    final Map<String, Integer> frames = new HashMap<>();

    final Set<Long> threadIds = new HashSet<>();
  }

  /** Sites at which threads were seen to wait for the same lock share one. */
  private final Map<String, History> bySite = new HashMap<>();

  /** In how many of all snapshots some thread had each frame. */
  private final Map<String, Integer> frames = new HashMap<>();

  private int snapshots;

  void learn(Snapshot snapshot) {
    snapshots++;
    Set<String> present = new HashSet<>();
    for (ThreadSample thread : snapshot.threads()) {
      if (mayHold(thread)) {
        present.addAll(topOf(thread));
      }
    }
    count(present, frames);
    for (Waiters waiters : Waiters.in(snapshot)) {
      History history = historyOf(waiters);
      if (history.threadIds.size() < MOST_THREADS) {
        waiters.threads().forEach(waiter -> history.threadIds.add(waiter.id()));
      }
      if (waiters.ownerId() == ThreadSample.UNKNOWN) {
        history.waiting += waiters.count();
        history.byThreadsFurther.merge(
            atWork(waiters.further(snapshot)), waiters.count(), Double::sum);
      }
      if (history.last != snapshots && history.waiting > 0) {
        history.last = snapshots;
        history.snapshots++;
        Set<String> others = new HashSet<>(present);
        waiters.threads().forEach(waiter -> waiter.stack().ownFrames().forEach(others::remove));
        count(others, history.frames);
      }
    }
  }

  /**
   * A worker that has taken a task has also got further than its idle peers. But it shares only its
   * loop with them, where a thread that borrowed from a pool shares most of its stack.
   */
  private static Ahead atWork(Further further) {
    return further.threads().stream()
            .anyMatch(
                it -> 2 * further.shared() >= it.stack().ownFrames().size() && further.shared() > 2)
        ? new Ahead(further.level(), further.count())
        : Ahead.NONE;
  }

  /** A thread that waits for a lock comes and goes with the other waiters, and is no cause. */
  private static boolean mayHold(ThreadSample thread) {
    return thread.activity() != Activity.LOCK && !thread.stack().isReleasing();
  }

  private static List<String> topOf(ThreadSample thread) {
    List<String> frames = thread.stack().ownFrames();
    return frames.subList(0, Math.min(frames.size(), DEEP_STACK));
  }

  private static void count(Set<String> present, Map<String, Integer> counts) {
    for (String frame : present) {
      if (counts.size() < MOST_FRAMES || counts.containsKey(frame)) {
        counts.merge(frame, 1, Integer::sum);
      }
    }
  }

  private History historyOf(Waiters waiters) {
    History history =
        waiters.sites().stream()
            .map(bySite::get)
            .filter(Objects::nonNull)
            .max(Comparator.comparingInt(it -> it.snapshots))
            .orElseGet(History::new);
    if (bySite.size() < MOST_SITES) {
      waiters.sites().forEach(site -> bySite.put(site, history));
    }
    return history;
  }

  /** Tells that a thread waits for the same thing in some snapshot. */
  Predicate<ThreadSample> peersOf(Waiters waiters) {
    Set<Long> ids = historyOf(waiters).threadIds;
    return thread -> ids.contains(thread.id());
  }

  /** Tells that threads which wait for a signal, a permit or an unpark are only out of work. */
  boolean areIdle(Waiters waiters) {
    if (!mayBeIdle(waiters.kind())) {
      return false;
    }
    History history = historyOf(waiters);
    boolean isDeep = isDeep(waiters.threads().get(0).stack());
    if (waiters.kind().equals(WaitKinds.SEMAPHORE)) {
      // Most semaphores are locks, so one is taken for a signal only if it seems to guard nothing.
      return !isDeep
          && history.byThreadsFurther.getOrDefault(Ahead.NONE, 0.0) >= MOSTLY * history.waiting
          && !hasCompanion(history);
    }
    // A thread that waits alone is pausing, and competes with nobody.
    return history.waiting < 1.5 * history.snapshots || !(isDeep || hasFixedCapacity(waiters));
  }

  static boolean mayBeIdle(String kind) {
    return List.of(WaitKinds.POOL, WaitKinds.PARK, WaitKinds.SEMAPHORE).contains(kind);
  }

  static boolean isDeep(CallStack stack) {
    return stack.ownFrames().size() >= DEEP_STACK;
  }

  /** While threads wait for a pool, as many are further on as the pool has things to lend. */
  private boolean hasFixedCapacity(Waiters waiters) {
    History history = historyOf(waiters);
    return history.byThreadsFurther.entrySet().stream()
        .anyMatch(it -> it.getKey().threads > 0 && it.getValue() >= MOSTLY * history.waiting);
  }

  private boolean hasCompanion(History history) {
    return history.frames.keySet().stream().anyMatch(frame -> contrast(history, frame) > 0.5);
  }

  /** Returns the probable holders, or nothing. */
  List<ThreadSample> holdersOf(Waiters waiters, Snapshot snapshot) {
    Further further = waiters.further(snapshot);
    boolean isQueue = waiters.kind().equals(WaitKinds.FULL_QUEUE);
    if (further.level() == 0 && !isQueue) {
      return further.threads();
    }
    List<ThreadSample> companions = companionsOf(waiters, snapshot);
    if (!companions.isEmpty()) {
      return companions;
    }
    if (isQueue) {
      return consumersOf(waiters, snapshot);
    }
    boolean isShared = mayBeIdle(waiters.kind());
    // In a convoy the thread that has just let go is further on too, and is running.
    boolean fits =
        hasFixedCapacity(waiters)
            ? isShared || further.threads().stream().allMatch(it -> it.activity().blocks())
            : isShared && !waiters.isFair();
    return fits && isUsualLevel(further, historyOf(waiters)) ? further.threads() : List.of();
  }

  /** Between two holders the nearest thread is one that has long let go, further down the path. */
  private static boolean isUsualLevel(Further further, History history) {
    double nearer =
        history.byThreadsFurther.entrySet().stream()
            .filter(it -> it.getKey().threads > 0 && it.getKey().level < further.level())
            .mapToDouble(Map.Entry::getValue)
            .sum();
    return nearer < (1 - MOSTLY) * history.waiting;
  }

  /** The threads in code that runs whenever these threads wait, and seldom otherwise. */
  private List<ThreadSample> companionsOf(Waiters waiters, Snapshot snapshot) {
    History history = historyOf(waiters);
    // Much else comes and goes with the load, so a holder must also run code near the lock.
    boolean mayBeAnywhere = waiters.kind().equals(WaitKinds.FULL_QUEUE);
    Set<String> near = waiters.nearestClasses();
    List<ThreadSample> best = new ArrayList<>();
    double highest = 0.5;
    for (ThreadSample thread : snapshot.threads()) {
      double contrast =
          !mayHold(thread)
                  || waiters.threads().contains(thread)
                  || !(mayBeAnywhere || thread.stack().runsAny(near))
              ? 0
              : topOf(thread).stream()
                  .mapToDouble(frame -> contrast(history, frame))
                  .max()
                  .orElse(0);
      if (contrast > highest) {
        highest = contrast;
        best.clear();
      }
      if (contrast == highest && contrast > 0.5) {
        best.add(thread);
      }
    }
    return best.size() > 1 && waiters.kind().equals(WaitKinds.LOCK) ? List.of() : best;
  }

  /**
   * How much more often a frame is there while threads wait than while none does, up to 1. It is 0
   * if chance could explain the difference.
   */
  private double contrast(History history, String frame) {
    int without = snapshots - history.snapshots;
    if (without == 0 || history.snapshots == 0 || !frames.containsKey(frame)) {
      return 0;
    }
    int together = history.frames.getOrDefault(frame, 0);
    double contrast =
        together / (double) history.snapshots - (frames.get(frame) - together) / (double) without;
    // This is three standard errors, for the share at which they are largest.
    return contrast > 1.5 * Math.sqrt(1.0 / history.snapshots + 1.0 / without) ? contrast : 0;
  }

  /** A queue is mostly private to one class, so its consumer runs that class's code too. */
  private List<ThreadSample> consumersOf(Waiters waiters, Snapshot snapshot) {
    Set<String> near = waiters.nearestClasses();
    Predicate<ThreadSample> isProducer = peersOf(waiters);
    return snapshot.threads().stream()
        .filter(
            it -> !isProducer.test(it) && (it.awaited() == null || !mayBeIdle(it.awaited().kind())))
        .filter(it -> it.stack().runsAny(near))
        .max(Comparator.comparingInt(it -> it.stack().ownFrames().size()))
        .stream()
        .toList();
  }
}
