package io.queuelock.jfr.internal.snapshot;

import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.Times;
import io.queuelock.common.internal.recording.WaitKinds;
import io.queuelock.jfr.internal.event.SnapshotThreadEvent;
import io.queuelock.jfr.internal.event.WaitingEvent;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Draws from snapshots what tools other than the report can read: who holds, and who is stuck. */
final class Holders {
  private static final long WAITING_PERIOD_NANOS = 1_000_000_000;

  private static final int WAITING_FRAMES = 16;

  private long sinceWaitingEvents = WAITING_PERIOD_NANOS;

  void write(List<ThreadState> sample, List<? extends TimedWait> open, long coveredNanos) {
    Map<Long, ThreadState> byId = new HashMap<>();
    sample.forEach(thread -> byId.put(thread.id, thread));
    Map<Integer, ThreadState> ownerByLock = new HashMap<>();
    // A wait that has ended by the instant of the stacks is at none of these locks.
    Map<Integer, String> withoutOwner = new HashMap<>();
    for (ThreadState thread : sample) {
      if (byId.containsKey(thread.ownerId)) {
        ownerByLock.put(thread.lockId, byId.get(thread.ownerId));
      } else if (thread.ownerId == SnapshotThreadEvent.NO_OWNER) {
        withoutOwner.put(thread.lockId, CodeNames.NO_HOLDER);
      } else {
        withoutOwner.putIfAbsent(thread.lockId, CodeNames.UNKNOWN_HOLDER);
      }
    }
    Map<String, Integer> waitingBySite = new HashMap<>();
    Map<List<Object>, String> holderSites = new HashMap<>();
    for (TimedWait wait : open) {
      waitingBySite.merge(wait.siteName(), 1, Integer::sum);
      ThreadState owner = ownerByLock.get(wait.blockerId());
      String unnamed = withoutOwner.get(wait.blockerId());
      if (owner == null && unnamed != null) {
        wait.charge(unnamed, coveredNanos, 0);
      } else if (owner != null) {
        String holder =
            holderSites.computeIfAbsent(
                List.of(owner.id, wait.siteName()),
                key -> CodeNames.holdingFrame(owner.stack, wait.siteName()));
        wait.heldAt(holder);
        wait.charge(holder, coveredNanos, owner.is(Thread.State.RUNNABLE) ? 0 : coveredNanos);
      }
    }
    sinceWaitingEvents += coveredNanos;
    if (sinceWaitingEvents >= WAITING_PERIOD_NANOS) {
      for (ThreadState thread : sample) {
        if (thread.waitsForLock() && thread.waitNanos >= Times.LONG_WAIT_NANOS) {
          sinceWaitingEvents = 0;
          writeWaiting(thread, ownerByLock.get(thread.lockId), waitingBySite);
        }
      }
    }
  }

  private static void writeWaiting(
      ThreadState thread, @Nullable ThreadState owner, Map<String, Integer> waitingBySite) {
    TimedWait.Site timed = thread.site;
    String site = timed == null ? CodeNames.siteIn(thread.stack) : timed.name();
    int mark = site.lastIndexOf(CodeNames.USER_MARK);
    WaitingEvent event = new WaitingEvent();
    event.site = mark < 0 ? site : site.substring(0, mark);
    event.user = mark < 0 ? null : site.substring(mark + 1);
    event.kind = timed == null ? WaitKinds.ofBlocker(thread.lockClassName) : timed.kind();
    event.kind = event.kind == null ? WaitKinds.MONITOR : event.kind;
    event.onMonitor = event.kind.equals(WaitKinds.MONITOR);
    event.lockClassName = thread.lockClassName;
    event.waiter = thread.thread.getName();
    event.waiterId = thread.id;
    event.waitTime = thread.waitNanos;
    event.counted = thread.timed != null;
    event.waiting = waitingBySite.getOrDefault(site, 0);
    event.frames =
        CodeNames.linesOf(thread.stack.subList(0, Math.min(thread.stack.size(), WAITING_FRAMES)));
    if (owner != null) {
      event.holder = owner.thread.getName();
      event.holderId = owner.id;
      event.holderFrame = CodeNames.siteIn(owner.stack);
    }
    event.commit();
  }
}
