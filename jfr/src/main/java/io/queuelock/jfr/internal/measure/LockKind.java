package io.queuelock.jfr.internal.measure;

/** What the application wrote. */
public enum LockKind {
  /** A synchronized block or method. */
  MONITOR,
  /** A {@code ReentrantLock}. */
  LOCK
}
