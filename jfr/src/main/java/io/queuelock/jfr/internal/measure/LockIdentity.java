package io.queuelock.jfr.internal.measure;

/**
 * How events describe the object that a thread waits for.
 *
 * @param id its identity hash
 * @param blockerId that of the object which the JVM shows a waiter waiting for
 */
public record LockIdentity(LockKind kind, Class<?> type, int id, int blockerId, boolean fair) {
  public static LockIdentity ofMonitor(Object monitor) {
    int id = System.identityHashCode(monitor);
    return new LockIdentity(LockKind.MONITOR, monitor.getClass(), id, id, false);
  }
}
