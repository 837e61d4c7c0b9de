package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.findings.Words;
import java.io.IOException;
import java.time.Duration;

/**
 * Finds out why a total stood still for a whole slot. Some services, such as Hadoop, refresh their
 * counters only every few seconds, and a shorter slot then measures nothing.
 */
final class RefreshInterval {
  /** Each end of a slot may be out by one interval, so this many keep the error to a fifth. */
  private static final int INTERVALS_PER_SLOT = 5;

  /** A single long gap may be only a lull in the traffic, so several changes are timed. */
  private static final int INTERVALS_TO_SEE = 2;

  /** A total's value, and the nanoTime at which it was read. */
  record Reading(double value, long at) {}

  /** Pauses briefly, and then reads the total. */
  interface Total {
    Reading next() throws IOException, RunFailure, InterruptedException;
  }

  private RefreshInterval() {}

  /**
   * Returns if the total changes often enough for such a slot, and otherwise throws with advice.
   */
  static void requireShortFor(Duration slot, Duration patience, Total total)
      throws IOException, RunFailure, InterruptedException {
    Reading last = total.next();
    long shortest = Long.MAX_VALUE;
    for (int changes = 0; changes <= INTERVALS_TO_SEE; changes++) {
      Reading next = total.next();
      boolean changedAtOnce = next.value != last.value;
      while (next.value == last.value) {
        if (next.at - last.at > patience.toNanos()) {
          throw new IOException(
              "--total has not changed for %s; send the service some traffic, or name a total that rises"
                  .formatted(Words.time(next.at - last.at)));
        }
        next = total.next();
      }
      // The time until the first change is only a part of an interval.
      if (changes > 0) {
        shortest = Math.min(shortest, next.at - last.at);
        if (changedAtOnce || shortest <= slot.toNanos() / 2) {
          return;
        }
      }
      last = next;
    }
    long seconds = Math.max(1, Math.round(shortest / 1e9));
    throw new IOException(
        "--total changes only about every %s, so it stood still for a whole slot; --slot must be at least %ss, with --pause %ss to keep the arms apart"
            .formatted(Words.time(shortest), INTERVALS_PER_SLOT * seconds, seconds));
  }
}
