package io.queuelock.cli.internal.events;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A thread that was in a long wait when its recording ended.
 *
 * @param threads how many it stands for
 * @param waitNanos how long it had waited at least; 0 if that is not known
 */
public record StillWaiting(
    String site,
    String kind,
    String thread,
    long threadId,
    double threads,
    long waitNanos,
    @Nullable Holder holder) {

  /**
   * The thread that it waits for.
   *
   * @param frame the application's first frame in it, if that is known
   * @param isProbable whether it was inferred, and not seen holding
   */
  public record Holder(String thread, long threadId, @Nullable String frame, boolean isProbable) {}

  StillWaiting standingFor(double count) {
    return new StillWaiting(site, kind, thread, threadId, count, waitNanos, holder);
  }

  /** Finds the deadlocks among the threads of one JVM. Each thread waits for the next. */
  public static List<List<StillWaiting>> cyclesAmong(List<StillWaiting> threads) {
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
