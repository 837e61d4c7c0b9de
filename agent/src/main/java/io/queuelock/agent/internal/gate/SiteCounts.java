package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.jfr.internal.measure.Sleeper;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What threads have done at the sites that are on, by the number of their switch. The tuner drains
 * the counts at each of its ticks. Every access is plain, and a race loses a count.
 */
public final class SiteCounts {
  /** A site's first entries in each tick, up to this many, are all counted and timed. */
  private static final int EXACT_ENTRIES = 128;

  // After those, only one entry in 64 is counted, which keeps a busy site cheap.
  // A site with millions of entries a second counts only one in 512.
  private static final int SAMPLE_BITS = 6;
  private static final int INLINED_SAMPLE_BITS = 9;

  /** One site's counts for one tick. {@code forQueue} entries met a monitor that needs the site. */
  public record Drained(int number, int entries, int forQueue, long sleptNanos) {}

  private final int[] entries = new int[QueueLockSwitches.count()];
  private final int[] forQueue = new int[entries.length];
  private final long[] sleptNanos = new long[entries.length];
  private boolean hasCounts;
  private final @Nullable String[] names = new String[entries.length];

  private final Sleeper tunersSleep = new Sleeper();

  /** Whether the tuner sleeps until a site is entered. */
  private volatile boolean isTunerIdle;

  /** Whether threads were seen blocked at the site, and no monitor has been credited with that. */
  private final boolean[] woken = new boolean[entries.length];

  /**
   * Sleeps until a site is entered, or for this long. An entry that races with this call may fail
   * to end the sleep early.
   */
  public void awaitEntry(long millis) {
    isTunerIdle = true;
    tunersSleep.sleep(millis);
    isTunerIdle = false;
  }

  public void noteWaking(int number) {
    woken[number] = true;
  }

  /** Returns true for the first entry after the tuner has switched the site on again. */
  boolean takeWaking(int number) {
    boolean was = woken[number];
    if (was) {
      woken[number] = false;
    }
    return was;
  }

  /** Tells whether to count this entry: all of a tick's first ones, and then a sample. */
  public boolean isCounted(int number) {
    return entries[number] < EXACT_ENTRIES
        || QueueLockThreads.nextRandom() >>> -sampleBits(number) == 0;
  }

  private static int sampleBits(int number) {
    return QueueLockSwitches.isInlined(number) ? INLINED_SAMPLE_BITS : SAMPLE_BITS;
  }

  /** Counts an entry if it is one to count, and returns how many it stands for. */
  int sample(int number, String site) {
    return isCounted(number) ? count(number, site) : 0;
  }

  /** Counts an entry, and returns how many it stands for. */
  int count(int number, String site) {
    int before = entries[number];
    int weight = before < EXACT_ENTRIES ? 1 : 1 << sampleBits(number);
    entries[number] = before + weight;
    if (before == 0) {
      names[number] = site;
    }
    touch();
    return weight;
  }

  private void touch() {
    if (!hasCounts) {
      hasCounts = true;
    }
    if (isTunerIdle) {
      isTunerIdle = false;
      tunersSleep.wake();
    }
  }

  void countForQueue(int number, int weight) {
    forQueue[number] += weight;
  }

  /** Tells whether a thread has slept at the site in this tick. */
  boolean hasSlept(int number) {
    return sleptNanos[number] > 0;
  }

  void countSleep(int number, long nanos) {
    sleptNanos[number] += nanos;
    // The tuner may have gone idle while this thread slept.
    touch();
  }

  public boolean hasCounts() {
    return hasCounts;
  }

  /** Returns the counts of each switch whose sites were entered. */
  public List<Drained> drain() {
    hasCounts = false;
    List<Drained> all = new ArrayList<>();
    for (int number = 0; number < entries.length; number++) {
      if (entries[number] != 0) {
        all.add(new Drained(number, entries[number], forQueue[number], sleptNanos[number]));
        entries[number] = 0;
        forQueue[number] = 0;
        sleptNanos[number] = 0;
      }
    }
    return all;
  }

  /** One of the sites that have this switch. */
  public String nameOf(int number) {
    return String.valueOf(names[number]);
  }
}
