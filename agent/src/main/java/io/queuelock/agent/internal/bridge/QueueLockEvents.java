package io.queuelock.agent.internal.bridge;

import io.queuelock.agent.internal.bridge.standin.JdkUnsafe;

/** Reaches the count of frames that JFR skips, which it keeps for each event type but hides. */
public final class QueueLockEvents {
  private QueueLockEvents() {}

  /** Does nothing if JFR's classes are not of the known shape. */
  public static void skipFrames(Object eventType, int frames) {
    Class<?> type = eventType.getClass();
    if (type.getClassLoader() != null || !type.getName().equals("jdk.jfr.EventType")) {
      return;
    }
    JdkUnsafe unsafe = JdkUnsafe.getUnsafe();
    try {
      Object inner =
          unsafe.getReference(eventType, unsafe.objectFieldOffset(type, "platformEventType"));
      long offset = unsafe.objectFieldOffset(inner.getClass(), "stackTraceOffset");
      unsafe.getAndAddInt(inner, offset, frames);
    } catch (InternalError noSuchField) {
      // The agent's frames then show at the top of its events' stacks.
    }
  }
}
