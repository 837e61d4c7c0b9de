package io.queuelock.locks.internal.handoff;

/**
 * Bounds how long running threads may go ahead of a lock's first waiter.
 *
 * <p>Every access is plain, and has no partner. A race can only end one waiter's patience early, or
 * start it once more, and the lock underneath excludes either way.
 */
public final class Patience {
  /** Reading the clock costs more than a brief hold, so among those it is read once in so many. */
  private static final int ENTRIES_PER_READING = 16;

  /** Readings that are this close together show that the holds between them were brief. */
  private static final long BRIEF_NANOS = 16_000;

  /** The first waiter's identity hash. A reference would keep the thread from the collector. */
  private int waiter;

  private long since;
  private long readAt;
  private int entriesUntilReading;
  private boolean over;

  /** Starts the time of a thread that has just become the first waiter. */
  public void startFor(Thread first) {
    since = System.nanoTime();
    entriesUntilReading = 0;
    over = false;
    waiter = System.identityHashCode(first);
  }

  public boolean isFor(Thread thread) {
    return waiter == System.identityHashCode(thread);
  }

  /**
   * Tells a running thread whether it must now wait its turn. The time of a first waiter that
   * nobody announced, such as one that a condition signalled, starts here.
   */
  public boolean isOver(Thread first, long limitNanos) {
    if (!isFor(first)) {
      startFor(first);
    }
    if (!over && --entriesUntilReading <= 0) {
      long now = System.nanoTime();
      entriesUntilReading = now - readAt < BRIEF_NANOS ? ENTRIES_PER_READING : 1;
      readAt = now;
      over = now - since >= limitNanos;
    }
    return over;
  }
}
