package io.queuelock.jfr.internal.snapshot;

import io.queuelock.jfr.internal.event.SnapshotEvent;
import io.queuelock.jfr.internal.event.SnapshotThreadEvent;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;

/** Takes one snapshot after another: a census of all threads, and then the stacks of a few. */
final class SnapshotTaker {
  /** Since when a thread has stood at one figure of progress. */
  private record Standstill(long progress, long since) {}

  private final ThreadFacts facts;
  private final ThreadReader reader;
  private final Supplier<List<? extends TimedWait>> openWaits;
  private final SnapshotWriter writer = new SnapshotWriter();
  private final Holders holders = new Holders();
  private final Random random = new Random();

  private Map<Long, Standstill> standstills = Map.of();

  /** The threads that were last seen initializing a class, for which others may be waiting. */
  private Set<Long> initializers = Set.of();

  /** The threads that were ever found waiting for a lock, and are still alive. */
  private final Set<Long> lockUsers = new HashSet<>();

  private long takenAt = System.nanoTime();
  private long quietNanos;
  private boolean isFirst = true;

  SnapshotTaker(ThreadFacts facts, Supplier<List<? extends TimedWait>> openWaits) {
    reader = new ThreadReader(facts);
    this.facts = facts;
    this.openWaits = openWaits;
  }

  /**
   * Accounts for the time since the last call. While no thread waits for a lock, it takes stacks
   * only once in {@code quietGap}, and that snapshot stands for all such time since the last.
   */
  synchronized void take(long quietGap) {
    long elapsedNanos = System.nanoTime() - takenAt;
    takenAt += elapsedNanos;
    facts.readThreads(() -> take(elapsedNanos, quietGap));
  }

  /** Ends a chunk with a snapshot, and has the next spell out its stacks afresh. */
  synchronized void endChunk() {
    take(0);
    writer.forgetStacks();
  }

  private void take(long elapsedNanos, long quietGap) {
    SnapshotEvent event = new SnapshotEvent();
    if (!event.isEnabled()) {
      return;
    }
    event.begin();
    List<ThreadState> census = reader.census();
    List<? extends TimedWait> open = openWaits.get();
    Map<Long, TimedWait> openByThread = new HashMap<>();
    open.forEach(wait -> openByThread.put(facts.idOf(wait.waiter()), wait));
    noteStandstills(census, openByThread);
    event.coveredTime = elapsedNanos;
    if (census.stream().noneMatch(ThreadState::waitsForLock)) {
      quietNanos += elapsedNanos;
      if (quietNanos < quietGap && !isFirst) {
        return;
      }
      event.coveredTime = quietNanos;
      quietNanos = 0;
    }
    isFirst = false;
    List<ThreadState> sample =
        reader.withStacks(StratifiedSample.of(census, initializers, random), census);
    event.end();
    initializers = new HashSet<>();
    for (ThreadState thread : sample) {
      settle(thread);
      if (thread.stack.stream().anyMatch(frame -> frame.getMethodName().equals("<clinit>"))) {
        initializers.add(thread.id);
      }
    }
    writer.write(event, sample);
    holders.write(sample, open, event.coveredTime);
  }

  private void noteStandstills(List<ThreadState> census, Map<Long, TimedWait> open) {
    long now = System.nanoTime();
    Map<Long, Standstill> found = new HashMap<>();
    for (ThreadState thread : census) {
      Standstill before = standstills.get(thread.id);
      Standstill standstill =
          before != null && before.progress == thread.progress
              ? before
              : new Standstill(thread.progress, now);
      found.put(thread.id, standstill);
      thread.waitNanos = now - standstill.since;
      TimedWait wait = open.get(thread.id);
      if (wait != null) {
        thread.timed = wait;
        thread.waitNanos = now - wait.beganAt();
      }
      if (thread.waitsForLock()) {
        lockUsers.add(thread.id);
      }
      thread.usesLocks = lockUsers.contains(thread.id);
    }
    lockUsers.retainAll(found.keySet());
    standstills = found;
  }

  /** Keeps of what the census found only that which still holds at the instant of the stacks. */
  private void settle(ThreadState thread) {
    TimedWait wait = thread.timed;
    if (wait != null && !thread.showsLock() && thread.isInAgent()) {
      // It spins or sleeps in one of the agent's queues.
      thread.lockId = wait.blockerId();
      thread.lockClassName = wait.lockClassName();
      thread.ownerId = SnapshotThreadEvent.UNKNOWN_OWNER;
    }
    if (wait != null && thread.lockId == wait.blockerId()) {
      thread.site = wait.site();
      return;
    }
    Standstill standstill = standstills.get(thread.id);
    if (wait != null || standstill == null || standstill.progress != thread.progress) {
      thread.waitNanos = 0;
    }
    // The wait may have begun since the census. An explicit lock has one site for all its waits,
    // while a monitor has one for each block, which a reader finds from the stack.
    thread.site = thread.lockId == 0 ? null : facts.timedSiteOf(thread.lockId);
    thread.timed = null;
  }
}
