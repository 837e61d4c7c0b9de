package io.queuelock.jfr.internal.snapshot;

/** A wait in progress that a site's statistics hold. */
public interface TimedWait {
  /** Names a site at which waits are timed. */
  record Site(String name, String kind) {}

  Thread waiter();

  /** The site's whole name, which for a lock may end with its user. */
  String siteName();

  String kind();

  default Site site() {
    return new Site(siteName(), kind());
  }

  String lockClassName();

  /** The identity hash of the monitor, or of the lock's synchronizer. */
  int blockerId();

  /** By {@link System#nanoTime}. */
  long beganAt();

  /** A snapshot has found the lock's holder at this site. */
  void heldAt(String holderSite);

  /** Adds to the holder statistics of the wait's site. */
  void charge(String holderSite, long nanos, long longHoldNanos);
}
