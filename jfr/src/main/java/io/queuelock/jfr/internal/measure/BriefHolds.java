package io.queuelock.jfr.internal.measure;

import io.queuelock.common.internal.recording.Times;
import org.jspecify.annotations.Nullable;

/**
 * Chooses the releases of a busy lock at which the clock is not read, since that would cost as much
 * as the hold. A site whose hold has just been brief is left untimed for the next few releases, and
 * their time goes to the next that is timed. It is guarded as {@link LockProfile} is.
 */
final class BriefHolds {
  /** A prime, so that the timed release moves through a repeating pattern of sites. */
  private static final int RELEASES_PER_ROUND = 61;

  private static final long BRIEF_NANOS = 2_000;

  /** A bit for each site, by its hash code. */
  private long briefSites;

  private int untimedInRound;
  private int untimedInARow;

  /** The site of the last timed release, if that was brief. */
  private @Nullable String lastBrief;

  /** Tells whether this release may go untimed. */
  boolean skip(String site) {
    return isBrief(site) && countUntimed();
  }

  /** As {@link #skip}, but knows only one site, and so is small enough to inline everywhere. */
  @SuppressWarnings("ReferenceEquality") // Sites are constants.
  boolean skipAgain(String site) {
    return site == lastBrief && countUntimed();
  }

  private boolean countUntimed() {
    if (untimedInRound == RELEASES_PER_ROUND) {
      return false;
    }
    untimedInRound++;
    untimedInARow++;
    return true;
  }

  /**
   * Tells whether a long hold, of an unknown site, may hide in this time since the last reading.
   */
  boolean hidesLongHold(long nanos) {
    return untimedInARow > 0 && nanos >= Times.LONG_HOLD_NANOS;
  }

  boolean isBrief(String site) {
    return (briefSites & bitOf(site)) != 0;
  }

  /** A release has been timed, {@code nanos} after the last reading. */
  void timed(String site, long nanos) {
    if (nanos > BRIEF_NANOS * (untimedInARow + 1)) {
      forget();
      return;
    }
    if (untimedInRound == RELEASES_PER_ROUND) {
      forget();
    }
    briefSites |= bitOf(site);
    lastBrief = site;
    untimedInARow = 0;
  }

  void forget() {
    briefSites = 0;
    lastBrief = null;
    untimedInRound = 0;
    untimedInARow = 0;
  }

  private static long bitOf(String site) {
    return 1L << site.hashCode();
  }
}
