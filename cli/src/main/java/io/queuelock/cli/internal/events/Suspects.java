package io.queuelock.cli.internal.events;

import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import io.queuelock.common.internal.recording.WaitKinds;
import io.queuelock.common.internal.recording.CodeNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import io.queuelock.cli.internal.events.Waiters.Further;
/**
 * Names the probable holders where a snapshot shows no owner: at a pool, a semaphore, a read lock, a
 * full queue, and any {@code ReentrantLock} in a plain thread dump. One snapshot rarely shows that,
 * so this learns from all of them first.
 */
final class Suspects {
  /** A loop that waits for work is near the root of its thread, with fewer frames than this. */
  private static final int DEEP_STACK = 14;

  private static final int MOST_SITES = 200;
  private static final int MOST_FRAMES = 20_000;
  private static final int MOST_THREADS = 10_000;
  private static final int FEWEST_SNAPSHOTS = 3;

  /** What the snapshots in which threads waited at one site have in common. */
  private static final class History {
    int snapshots;
    double waiting;

    /** The waiting, by how many threads were in the midst of the work that follows the wait. */
    final Map<Long, Double> byThreadsFurther = new HashMap<>();

    /** In how many of these snapshots some other thread had each frame. */
    final Map<String, Integer> frames = new HashMap<>();

    final Set<Long> threadIds = new HashSet<>();
  }

  private final Map<String, History> bySite = new HashMap<>();

  /** In how many of all snapshots some thread had each frame. */
  private final Map<String, Integer> frames = new HashMap<>();

  private int snapshots;

  void learn(Snapshot snapshot) {
    snapshots++;
    Set<String> present = new HashSet<>();
    for (ThreadSample thread : snapshot.threads()) {
      if (thread.awaited() == null) {
        present.addAll(thread.stack().ownFrames());
      }
    }
    count(present, frames);
    for (Waiters waiters : Waiters.in(snapshot)) {
      for (ThreadSample waiter : waiters.threads()) {
        Set<Long> ids = historyOf(Waiters.awaitedBy(waiter).site()).threadIds;
        if (ids.size() < MOST_THREADS) {
          ids.add(waiter.id());
        }
      }
      if (waiters.ownerId() == ThreadSample.UNKNOWN) {
        History history = historyOf(waiters.site());
        history.snapshots++;
        history.waiting += waiters.count();
        history.byThreadsFurther.merge(atWork(waiters.further(snapshot)), waiters.count(), Double::sum);
        count(present, history.frames);
      }
    }
  }

  /**
   * A worker that has taken a task has also got further than its idle peers. But it shares only its
   * loop with them, where a thread that borrowed from a pool shares most of its stack.
   */
  private static long atWork(Further further) {
    return further.threads().stream()
            .anyMatch(it -> 2 * further.shared() >= it.stack().ownFrames().size() && further.shared() > 2)
        ? further.count()
        : 0;
  }

  private static void count(Set<String> present, Map<String, Integer> counts) {
    for (String frame : present) {
      if (counts.size() < MOST_FRAMES || counts.containsKey(frame)) {
        counts.merge(frame, 1, Integer::sum);
      }
    }
  }

  private History historyOf(String site) {
    return bySite.size() < MOST_SITES || bySite.containsKey(site)
        ? bySite.computeIfAbsent(site, absent -> new History())
        : new History();
  }

  /** Tells that a thread waits at the same sites in some snapshot. */
  Predicate<ThreadSample> peersOf(Waiters waiters) {
    List<Set<Long>> ids =
        waiters.threads().stream()
            .map(it -> Waiters.awaitedBy(it).site())
            .distinct()
            .map(site -> historyOf(site).threadIds)
            .toList();
    return thread -> ids.stream().anyMatch(it -> it.contains(thread.id()));
  }

  /** Tells that threads which wait for a signal, a permit or an unpark are only out of work. */
  boolean areIdle(Waiters waiters) {
    return mayBeIdle(waiters.kind())
        && !hasFixedCapacity(waiters)
        && !isDeep(waiters.threads().get(0).stack())
        && !(waiters.kind().equals(WaitKinds.SEMAPHORE) && hasCompanion(waiters));
  }

  static boolean mayBeIdle(String kind) {
    return List.of(WaitKinds.POOL, WaitKinds.PARK, WaitKinds.SEMAPHORE).contains(kind);
  }

  static boolean isDeep(CallStack stack) {
    return stack.ownFrames().size() >= DEEP_STACK;
  }

  /** While threads wait for a pool, as many are further on as the pool has things to lend. */
  private boolean hasFixedCapacity(Waiters waiters) {
    History history = historyOf(waiters.site());
    return history.byThreadsFurther.entrySet().stream()
        .anyMatch(it -> it.getKey() > 0 && it.getValue() >= 0.7 * history.waiting);
  }

  private boolean hasCompanion(Waiters waiters) {
    History history = historyOf(waiters.site());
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
    return fits ? further.threads() : List.of();
  }

  /** The threads in code that runs whenever these threads wait, and seldom otherwise. */
  private List<ThreadSample> companionsOf(Waiters waiters, Snapshot snapshot) {
    History history = historyOf(waiters.site());
    List<ThreadSample> best = new ArrayList<>();
    double highest = 0.5;
    for (ThreadSample thread : snapshot.threads()) {
      double contrast =
          thread.awaited() != null
              ? 0
              : thread.stack().ownFrames().stream()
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
    return best;
  }

  /** How much more often a frame is there while threads wait than while none does, from -1 to 1. */
  private double contrast(History history, String frame) {
    int without = snapshots - history.snapshots;
    if (Math.min(without, history.snapshots) < FEWEST_SNAPSHOTS || !frames.containsKey(frame)) {
      return 0;
    }
    int together = history.frames.getOrDefault(frame, 0);
    return together / (double) history.snapshots - (frames.get(frame) - together) / (double) without;
  }

  /** A queue is mostly private to one class, so its consumer runs that class's code too. */
  private List<ThreadSample> consumersOf(Waiters waiters, Snapshot snapshot) {
    String type = CodeNames.outermostClassOf(waiters.site());
    Predicate<ThreadSample> isProducer = peersOf(waiters);
    return snapshot.threads().stream()
        .filter(it -> !isProducer.test(it) && (it.awaited() == null || !mayBeIdle(it.awaited().kind())))
        .filter(
            it ->
                it.stack().ownFrames().stream()
                    .anyMatch(frame -> CodeNames.outermostClassOf(frame).equals(type)))
        .max(Comparator.comparingInt(it -> it.stack().ownFrames().size()))
        .stream()
        .toList();
  }
}
