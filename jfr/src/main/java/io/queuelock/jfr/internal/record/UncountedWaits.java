package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.jfr.internal.measure.Daemons;
import io.queuelock.jfr.internal.record.ThreadFacts.Sleep;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.locks.LockSupport;

/**
 * Finds the long waits that no statistics hold, by looking at every platform thread now and then.
 * The JVM writes an event for such a wait only when it ends, which it may never do.
 */
final class UncountedWaits {

  /**
   * One wait. It began between two looks, and is taken to have begun halfway.
   *
   * @param seenAt the first look that found it
   */
  record Wait(String waiter, Sleep sleep, long seenAt, long beganAt) {}

  private Map<Long, Wait> known = Map.of();

  /** Returns the waits by thread id. The look before this one was {@code sinceLastLook} ago. */
  Map<Long, Wait> look(Set<Thread> counted, long now, long sinceLastLook) {
    Map<Long, String> names = new HashMap<>();
    for (Thread thread : platformThreads()) {
      if (waitsForLock(thread) && !counted.contains(thread)) {
        names.put(thread.getId(), thread.getName());
      }
    }
    Map<Long, Wait> found = new HashMap<>();
    ThreadFacts jvm = names.isEmpty() ? null : ThreadFacts.INSTANCE;
    if (jvm != null) {
      for (Map.Entry<Long, Sleep> entry : jvm.sleepsOf(names.keySet()).entrySet()) {
        Sleep sleep = entry.getValue();
        String name = names.getOrDefault(entry.getKey(), "");
        Wait before = known.get(entry.getKey());
        found.put(
            entry.getKey(),
            before != null && before.sleep.sleeps() == sleep.sleeps()
                ? new Wait(name, sleep, before.seenAt, before.beganAt)
                : new Wait(name, sleep, now, now - sinceLastLook / 2));
      }
    }
    known = found;
    return found;
  }

  private static boolean waitsForLock(Thread thread) {
    Object blocker = LockSupport.getBlocker(thread);
    return blocker == null
        ? thread.getState() == Thread.State.BLOCKED
        : CodeNames.kindOfBlocker(blocker.getClass().getName()) != null;
  }

  private static List<Thread> platformThreads() {
    ThreadGroup root = Daemons.rootGroup();
    Thread[] threads = new Thread[2 * root.activeCount()];
    return Arrays.asList(threads).subList(0, root.enumerate(threads));
  }
}
