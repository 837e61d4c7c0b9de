package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.events.Measure.CONTENDED;
import static io.queuelock.cli.internal.events.Measure.HOLD_TIME;
import static io.queuelock.cli.internal.events.Measure.TIMEOUTS;
import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.common.internal.recording.Times;
import org.jspecify.annotations.Nullable;

/** Guesses at long holds from means, for version 0.1's recordings, which lack longHoldTime. */
record HoldEstimates(Profile profile) {
  private static final long LONG_WAIT_NANOS = 1_000_000;

  /** Returns what suggests that the site's main holder holds long, or null if nothing does. */
  @Nullable String evidenceOfLongHolds(Site site) {
    if (!hasMainHolder(site)) {
      return null;
    }
    Site holding = holdingSite(site);
    Long hold = holding == null ? null : meanHold(holding);
    Long median = site.waitPercentile(50);
    if (hold != null && hold >= Times.LONG_HOLD_NANOS) {
      return "a contended hold lasted " + time(hold) + " on average";
    }
    return holding == null && median != null && median >= LONG_WAIT_NANOS
        ? "the median wait was " + time(median)
        : null;
  }

  private static boolean hasMainHolder(Site site) {
    return !site.holders().isEmpty() && site.holders().get(0).waitNanos() >= site.waitNanos() / 2;
  }

  boolean heldLongElsewhere(Site site) {
    if (!hasMainHolder(site)) {
      return false;
    }
    Site holding = holdingSite(site);
    Long hold = holding == null ? null : meanHold(holding);
    return holding != site && (hold == null || hold >= Times.LONG_HOLD_NANOS);
  }

  /** The site whose figures include the main holder's holds; null if that holder never waited. */
  private @Nullable Site holdingSite(Site site) {
    if (site.kind().equals("lock")) {
      return site;
    }
    String holder = site.holders().get(0).key();
    return profile.sites().stream().filter(s -> s.name().equals(holder)).findAny().orElse(null);
  }

  private static @Nullable Long meanHold(Site site) {
    Long held = site.total(HOLD_TIME);
    Long waits = site.total(CONTENDED);
    Long timeouts = site.total(TIMEOUTS);
    if (held == null || waits == null || timeouts == null || waits <= timeouts) {
      return null;
    }
    return held / (waits - timeouts);
  }
}
