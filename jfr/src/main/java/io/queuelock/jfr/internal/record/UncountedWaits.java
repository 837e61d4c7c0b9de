package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.WaitKinds;
import io.queuelock.jfr.internal.event.WaitingEvent;
import io.queuelock.jfr.internal.record.ThreadFacts.Sleep;
import io.queuelock.jfr.internal.record.ThreadFacts.Stack;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds the long waits that no statistics hold, by looking at every platform thread now and then.
 * The JVM writes an event for such a wait only when it ends, which it may never do.
 */
final class UncountedWaits {
  /** One wait. It began between two looks, and is taken to have begun halfway. */
  private static final class Wait {
    final long sleeps;
    final long seenAt;
    final long beganAt;

    // Null until its stack has been read, and for good if it waits for work.
    @Nullable String kind;
    @Nullable String site;

    Wait(long sleeps, long seenAt, long beganAt) {
      this.sleeps = sleeps;
      this.seenAt = seenAt;
      this.beganAt = beganAt;
    }

    boolean isLongAt(long now) {
      return now - seenAt >= WaitingThreads.LONG_WAIT_NANOS;
    }
  }

  private final IdleBlockers idle;
  private IdentityHashMap<Thread, Wait> known = new IdentityHashMap<>();

  UncountedWaits(IdleBlockers idle) {
    this.idle = idle;
  }

  /** Returns the ids of the threads whose stacks {@link #describe} needs. */
  List<Long> look(List<Thread> threads, Map<Long, Sleep> sleeps, long now, long sinceLastLook) {
    IdentityHashMap<Thread, Wait> found = new IdentityHashMap<>();
    List<Long> unread = new ArrayList<>();
    for (Thread thread : threads) {
      Sleep sleep = sleeps.get(thread.getId());
      if (sleep != null) {
        Wait before = known.get(thread);
        Wait wait =
            before != null && before.sleeps == sleep.sleeps()
                ? before
                : new Wait(sleep.sleeps(), now, now - sinceLastLook / 2);
        found.put(thread, wait);
        if (wait.kind == null && wait.isLongAt(now)) {
          unread.add(thread.getId());
        }
      }
    }
    known = found;
    return unread;
  }

  boolean isLong(Thread thread, long now) {
    Wait wait = known.get(thread);
    return wait != null && wait.isLongAt(now);
  }

  /** Returns an event for each thread that has waited long, and is not idle. */
  IdentityHashMap<Thread, WaitingEvent> describe(
      Map<Long, Sleep> sleeps, Map<Long, Stack> stacks, long now) {
    IdentityHashMap<Thread, WaitingEvent> events = new IdentityHashMap<>();
    known.forEach(
        (thread, wait) -> {
          Sleep sleep = Objects.requireNonNull(sleeps.get(thread.getId()));
          Stack stack = stacks.get(thread.getId());
          WaitingEvent event = new WaitingEvent();
          if (wait.kind == null && wait.isLongAt(now) && stack != null) {
            wait.kind =
                sleep.onMonitor()
                    ? WaitKinds.MONITOR
                    : WaitKinds.of(sleep.lockClassName(), stack.frames());
            wait.site = stack.site();
            event.frames = stack.topLines();
            if (wait.kind == null) {
              idle.add(sleep.lockId());
            }
          }
          if (wait.kind != null) {
            event.kind = wait.kind;
            event.site = wait.site;
            event.lockClassName = sleep.lockClassName();
            event.onMonitor = sleep.onMonitor();
            event.waiter = thread.getName();
            event.waiterId = thread.getId();
            event.waitTime = now - wait.beganAt;
            event.holder = sleep.holder();
            event.holderId = sleep.holderId();
            events.put(thread, event);
          }
        });
    return events;
  }
}
