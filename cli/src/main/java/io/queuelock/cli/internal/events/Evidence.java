package io.queuelock.cli.internal.events;

/**
 * One observation of what a holder did while others waited.
 *
 * @param key the holder's site for {@link Source#TIMED_HOLD}, and otherwise the waiters' site
 * @param holder the frame that had the lock
 * @param weight the waiting that it stands for, relative to others of its source and key
 * @param holdNanos 0 if unknown
 */
public record Evidence(
    Source source,
    String key,
    String holder,
    Activity activity,
    CallStack stack,
    long weight,
    long holdNanos) {
  /** Who says that the thread was the holder. */
  public enum Source {
    /** The agent, which timed the hold. */
    TIMED_HOLD,
    /** The JVM, which names the thread that left a monitor last. */
    PREVIOUS_OWNER,
    /** A stack that was taken while another thread waited. */
    SAMPLED_STACK,
    /** The thread had just been served by a pool. */
    BORROWER
  }
}
