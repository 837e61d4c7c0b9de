package io.queuelock.cli.internal.findings;

import io.queuelock.cli.internal.events.Cause;
import org.jspecify.annotations.Nullable;

/**
 * What the figures show about a site, and what to try.
 *
 * @param blamesLock false if the cause is something other than a lock
 * @param root the holder that it blames, of which one finding is enough
 */
public record Finding(
    String site,
    String text,
    String advice,
    Rank rank,
    long costNanos,
    boolean blamesLock,
    @Nullable Cause root) {

  /** Findings come in this order, and within a rank the greatest cost is first. */
  public enum Rank {
    DEADLOCK,
    /** It limits the threads that wait. */
    CAUSE,
    /** Threads wait here because others wait elsewhere. */
    EFFECT,
    /** It says what the JVM did if it did not wait. */
    CONTEXT,
    MINOR
  }

  /** Another finding about the same site, which stays next to this one. */
  Finding followedBy(String moreText, String moreAdvice) {
    return new Finding(site, moreText, moreAdvice, rank, costNanos, blamesLock, null);
  }

  Finding ranked(Rank other) {
    return new Finding(site, text, advice, other, costNanos, blamesLock, root);
  }

  /** The words before the text's first colon. */
  String title() {
    return text.substring(0, Math.max(0, text.indexOf(':')));
  }
}
