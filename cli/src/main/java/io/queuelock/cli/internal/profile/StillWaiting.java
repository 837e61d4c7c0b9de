package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Sighting;
import io.queuelock.cli.internal.events.Sighting.Holder;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A thread that was waiting for a lock when its recording ended.
 *
 * @param waitNanos how long it had waited at least; 0 if that is not known
 */
public record StillWaiting(
    String site, String thread, long threadId, long waitNanos, @Nullable Holder holder) {

  static StillWaiting of(Sighting seen) {
    return new StillWaiting(
        seen.sample().site(),
        String.valueOf(seen.sample().thread()),
        seen.threadId(),
        seen.span().nanos(),
        seen.holder());
  }

  /** Finds the deadlocks among the threads of one JVM. Each thread waits for the next. */
  static List<List<StillWaiting>> cyclesAmong(List<StillWaiting> threads) {
    Map<Long, StillWaiting> unvisited = new HashMap<>();
    threads.forEach(thread -> unvisited.put(thread.threadId, thread));
    List<List<StillWaiting>> cycles = new ArrayList<>();
    for (StillWaiting first : threads) {
      List<StillWaiting> path = new ArrayList<>();
      long next = first.threadId;
      for (StillWaiting at = unvisited.remove(next); at != null; at = unvisited.remove(next)) {
        path.add(at);
        next = at.holder == null ? 0 : at.holder.threadId();
      }
      long last = next;
      List<StillWaiting> cycle = path.stream().dropWhile(at -> at.threadId != last).toList();
      if (!cycle.isEmpty()) {
        cycles.add(cycle);
      }
    }
    return cycles;
  }
}
