package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.AlwaysInline;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.util.Objects;

/**
 * Whether the hooks must do more than their least: for a recording, or to see a monitor's first
 * waiter, as {@code FIFO} order and the MBeans' totals need.
 *
 * <p>Until either is first wanted, the JIT takes both answers for constants, as it does a call
 * site's target. After that they are plain reads, next to a lock's own fences, and a late reading
 * costs a figure.
 */
public final class QueueLockMode {
  private static final MethodHandle NEVER_WANTED = anyHandle();
  private static final MutableCallSite SWITCH = new MutableCallSite(NEVER_WANTED);

  private static boolean recording;
  private static boolean firstWaitersWanted;

  private QueueLockMode() {}

  @AlwaysInline
  public static boolean isRecording() {
    return SWITCH.getTarget() != NEVER_WANTED && recording;
  }

  /** Tells whether even a monitor's first waiter must be seen. */
  @AlwaysInline
  static boolean watchesFirstWaiters() {
    return SWITCH.getTarget() != NEVER_WANTED && (recording || firstWaitersWanted);
  }

  public static synchronized void setRecording(boolean running) {
    recording = running;
    switchOnIf(running);
  }

  public static synchronized void wantFirstWaiters(boolean wanted) {
    firstWaitersWanted = wanted;
    switchOnIf(wanted);
  }

  /** Has the JIT compile every rewritten method afresh, once. */
  private static void switchOnIf(boolean wanted) {
    if (wanted && SWITCH.getTarget() == NEVER_WANTED) {
      SWITCH.setTarget(anyHandle());
    }
  }

  /** Returns a new one each time. It is never called. */
  private static MethodHandle anyHandle() {
    try {
      return MethodHandles.lookup()
          .findStatic(Objects.class, "requireNonNull", MethodType.genericMethodType(1));
    } catch (ReflectiveOperationException missing) {
      throw new IllegalStateException(missing);
    }
  }
}
