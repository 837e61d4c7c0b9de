package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.HolderSampleEvent;
import io.queuelock.jfr.internal.record.ThreadFacts.Sleep;
import io.queuelock.jfr.internal.record.ThreadFacts.Stack;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Takes the stacks of a few threads that hold a lock while others wait. */
final class HolderSamples {
  private static final int MOST_HOLDERS = 2;

  /** From a holder's id to that of one of its waiters. */
  private final Map<Long, Long> waiters = new HashMap<>();

  HolderSamples(Map<Long, Sleep> sleeps) {
    List<Map.Entry<Long, Sleep>> all = new ArrayList<>(sleeps.entrySet());
    Collections.shuffle(all);
    for (Map.Entry<Long, Sleep> waiter : all) {
      if (waiter.getValue().holderId() != 0 && waiters.size() < MOST_HOLDERS) {
        waiters.put(waiter.getValue().holderId(), waiter.getKey());
      }
    }
  }

  List<Long> threadIds() {
    return Stream.concat(waiters.keySet().stream(), waiters.values().stream()).toList();
  }

  /**
   * A sample counts only if, at the moment of the stacks, the waiter still waits for the holder.
   */
  void write(Map<Long, Stack> stacks, Map<Long, JfrMeasurement> counted) {
    waiters.forEach(
        (holderId, waiterId) -> {
          Stack waiter = stacks.getOrDefault(waiterId, Stack.NONE);
          Stack holder = stacks.get(holderId);
          if (holder != null && waiter.holderId() == holderId) {
            JfrMeasurement wait = counted.get(waiterId);
            HolderSampleEvent event = new HolderSampleEvent();
            event.site = wait == null ? waiter.site() : wait.site.site;
            event.user = wait == null ? null : wait.site.user;
            event.blocked = holder.blocked();
            event.frames = holder.topLines();
            event.commit();
          }
        });
  }
}
