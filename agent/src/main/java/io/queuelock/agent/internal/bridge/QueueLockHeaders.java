package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;
import org.jspecify.annotations.Nullable;

/**
 * Reads the state of a monitor from its object's header. A wrong reading costs only order and
 * figures, since the JVM's monitor still excludes.
 */
public final class QueueLockHeaders {
  /** Set to {@code false}, this system property switches the reading off. */
  public static final String SWITCH = "io.queuelock.readHeaders";

  private static final int UNLOCKED = 0b01;

  /** Some thread has had to wait for the monitor, or has called {@code wait} on it. */
  private static final int INFLATED = 0b10;

  private static final int STATE_BITS = 0b11;

  /** Below these bits are the state and the collector's count of the object's age. */
  private static final int KEY_SHIFT = 7;

  private static final int FOLD_SHIFT = 19;
  private static final int ADDRESS_BITS = 48;

  /** Null if headers are not read. Every monitor then counts as inflated. */
  private static final @Nullable JdkUnsafe UNSAFE = unsafeIfHeadersReadTrue();

  private QueueLockHeaders() {}

  public static boolean areRead() {
    return UNSAFE != null;
  }

  /** A plain read, with no partner. Without headers, the result holds the identity hash. */
  private static long headerOf(Object monitor) {
    return UNSAFE == null
        ? (long) System.identityHashCode(monitor) << KEY_SHIFT | INFLATED
        : UNSAFE.getLong(monitor, 0);
  }

  /** Anything but the two constants means that one thread holds the monitor, and none waits. */
  private static int stateIn(long header) {
    return (int) header & STATE_BITS;
  }

  public static boolean isInflated(Object monitor) {
    return UNSAFE == null || stateIn(headerOf(monitor)) == INFLATED;
  }

  /**
   * A hash that lasts for as long as the monitor stays inflated. The header then holds the
   * monitor's address, or else the identity hash, and asking for that would be a call into the VM.
   */
  public static int keyOf(Object inflated) {
    long header = headerOf(inflated);
    return (int) (header >>> KEY_SHIFT ^ header >>> FOLD_SHIFT);
  }

  /** Tells that no thread holds the monitor, and none has had to wait for it. */
  public static boolean isFree(Object monitor) {
    return UNSAFE != null && stateIn(headerOf(monitor)) == UNLOCKED;
  }

  /** Returns the identity hash if the header holds no address, as a compact one never does. */
  public static long addressOfMonitor(Object held) {
    long header = headerOf(held);
    return areRead() && stateIn(header) == INFLATED && header >>> ADDRESS_BITS == 0
        ? header - INFLATED
        : System.identityHashCode(held);
  }

  @SuppressWarnings("WaitNotInLoop") // It waits only to inflate the monitor.
  private static @Nullable JdkUnsafe unsafeIfHeadersReadTrue() {
    if ("false".equals(System.getProperty(SWITCH))) {
      return null;
    }
    try {
      JdkUnsafe unsafe = JdkUnsafe.getUnsafe();
      Object sample = new Object();
      boolean readsTrue = stateIn(unsafe.getLong(sample, 0)) == UNLOCKED;
      synchronized (sample) {
        readsTrue &= stateIn(unsafe.getLong(sample, 0)) != UNLOCKED;
        sample.wait(1);
        readsTrue &= stateIn(unsafe.getLong(sample, 0)) == INFLATED;
      }
      return readsTrue ? unsafe : null;
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      return null;
    } catch (LinkageError noUnsafe) {
      return null;
    }
  }
}
