package io.queuelock.jfr.internal.measure;

/**
 * How events describe the object that a thread waits for.
 *
 * @param id its identity hash
 */
public record LockIdentity(LockKind kind, Class<?> type, int id, boolean fair) {
  public static LockIdentity ofMonitor(Object monitor) {
    return new LockIdentity(
        LockKind.MONITOR, monitor.getClass(), System.identityHashCode(monitor), false);
  }
}
