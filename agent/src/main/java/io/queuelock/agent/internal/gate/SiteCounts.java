package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.agent.internal.bridge.QueueLockThreads;
import org.jspecify.annotations.Nullable;

/**
 * What threads have done at the sites that are on, by the number of their switch. The tuner drains
 * the counts at each of its ticks. Every access is plain, and a race loses a count.
 */
public final class SiteCounts {
  /** So many entries in a tick are each counted and timed. That is the budget of a site. */
  private static final int EXACT_ENTRIES = 128;

  private static final int SAMPLE_BITS = 6;

  /** One site's counts for one tick. {@code forQueue} entries met a monitor that needs the site. */
  public record Drained(int entries, int forQueue, long sleptNanos) {}

  private final int[] entries = new int[QueueLockSwitches.count()];
  private final int[] forQueue = new int[entries.length];
  private final long[] sleptNanos = new long[entries.length];
  private final @Nullable String[] names = new String[entries.length];

  /** Tells whether to count this entry: each within the budget, and beyond it a sample. */
  public boolean isCounted(int number) {
    return entries[number] < EXACT_ENTRIES || QueueLockThreads.nextRandom() >>> -SAMPLE_BITS == 0;
  }

  /** Counts an entry, and returns how many it stands for. */
  int count(int number, String site) {
    int before = entries[number];
    int weight = before < EXACT_ENTRIES ? 1 : 1 << SAMPLE_BITS;
    entries[number] = before + weight;
    if (before == 0) {
      names[number] = site;
    }
    return weight;
  }

  void countForQueue(int number, int weight) {
    forQueue[number] += weight;
  }

  void countSleep(int number, long nanos) {
    sleptNanos[number] += nanos;
  }

  /** Returns null if there was no entry. */
  public @Nullable Drained drain(int number) {
    if (entries[number] == 0) {
      return null;
    }
    Drained counts = new Drained(entries[number], forQueue[number], sleptNanos[number]);
    entries[number] = 0;
    forQueue[number] = 0;
    sleptNanos[number] = 0;
    return counts;
  }

  /** One of the sites that have this switch. */
  public String nameOf(int number) {
    return String.valueOf(names[number]);
  }
}
