package io.queuelock.jfr.internal.measure;

/** What the application wrote. */
public enum LockKind {
  /** A synchronized block or method. */
  MONITOR("monitor"),
  /** A {@code ReentrantLock}, or a lock of the application's own making. */
  LOCK("lock"),
  READ_WRITE("read-write lock"),
  SEMAPHORE("semaphore");

  /** The name in events and MBeans. */
  public final String label;

  LockKind(String label) {
    this.label = label;
  }
}
