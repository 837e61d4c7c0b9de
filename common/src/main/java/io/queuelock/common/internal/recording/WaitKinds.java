package io.queuelock.common.internal.recording;

import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Tells what a thread waits for from the JDK's frames at the top of its stack. The application's
 * own names decide nothing. Stacks are given top first.
 */
public final class WaitKinds {
  public static final String MONITOR = "monitor";
  public static final String LOCK = "lock";
  public static final String READ_WRITE = "read-write lock";
  public static final String STAMPED = "stamped lock";
  public static final String SEMAPHORE = "semaphore";
  public static final String FUTURE = "future";
  public static final String FULL_QUEUE = "full queue";
  public static final String INITIALIZER = "class initializer";

  /** A wait for a signal or an element. One stack cannot tell it from an idle thread's wait. */
  public static final String POOL = "pool";

  /** The application parks the thread itself, which may also be an idle one. */
  public static final String PARK = "park";

  private static final String CONCURRENT = "java.util.concurrent.";
  private static final String LOCKS = CONCURRENT + "locks.";
  private static final Set<String> NOT_LOCKS = Set.of(POOL, PARK, FUTURE, FULL_QUEUE, INITIALIZER);

  private WaitKinds() {}

  /** The other kinds hold threads up as locks do, and are listed apart from them. */
  public static boolean isLock(String kind) {
    return !NOT_LOCKS.contains(kind);
  }

  /** Knows the JDK's own locks, by their classes or those of their synchronizers. */
  public static @Nullable String ofBlocker(String className) {
    if (className.startsWith(LOCKS + "ReentrantLock")) {
      return LOCK;
    }
    if (className.startsWith(LOCKS + "ReentrantReadWriteLock")) {
      return READ_WRITE;
    }
    if (className.startsWith(LOCKS + "StampedLock")) {
      return STAMPED;
    }
    return className.startsWith(CONCURRENT + "Semaphore") ? SEMAPHORE : null;
  }

  /** Tells that the thread is parked, or is in {@code Object.wait}. */
  public static boolean isAsleep(List<StackTraceElement> stack) {
    for (StackTraceElement frame : stack.subList(0, Math.min(stack.size(), 2))) {
      if (!CodeNames.isApplication(frame.getClassName())
          && (frame.getMethodName().startsWith("park") || frame.getMethodName().equals("wait"))) {
        return true;
      }
    }
    return false;
  }

  /**
   * Returns null for a thread that is not asleep, or is surely idle. {@code blockerClass} is that
   * of the object on which it is parked, or empty.
   */
  public static @Nullable String of(String blockerClass, List<StackTraceElement> stack) {
    if (!isAsleep(stack)) {
      return null;
    }
    String known = ofBlocker(blockerClass);
    int own = 0;
    for (; known == null && own < stack.size(); own++) {
      if (CodeNames.isApplication(stack.get(own).getClassName())) {
        return waitsForTask(stack) ? null : ofCall(stack.get(own - 1));
      }
      known = ofFrame(stack.get(own));
    }
    return known;
  }

  private static @Nullable String ofFrame(StackTraceElement frame) {
    String type = frame.getClassName();
    return CodeNames.isAgent(type) && type.endsWith(".GateWaiter") ? MONITOR : ofBlocker(type);
  }

  /** The JDK's executors may be given a queue of the application's. */
  private static boolean waitsForTask(List<StackTraceElement> stack) {
    for (StackTraceElement frame : stack) {
      if (frame.getMethodName().equals("getTask") && frame.getClassName().startsWith(CONCURRENT)) {
        return true;
      }
    }
    return false;
  }

  /** Judges by the method of the JDK's that the application called. */
  private static @Nullable String ofCall(StackTraceElement called) {
    String type = called.getClassName();
    String method = called.getMethodName();
    if (type.equals(LOCKS + "LockSupport") || type.endsWith(".Unsafe")) {
      return PARK;
    }
    if (type.startsWith(LOCKS + "AbstractQueued") && type.endsWith("Synchronizer")) {
      // A home-made latch is built as a home-made semaphore is.
      return method.contains("Shared") ? POOL : LOCK;
    }
    if (type.startsWith(CONCURRENT) && method.matches("get|join|invoke\\w*")) {
      return FUTURE;
    }
    if (type.startsWith(CONCURRENT) && method.matches("(put|offer|transfer)\\w*")) {
      return FULL_QUEUE;
    }
    // The agent has rewritten calls of wait, so its frames may stand in between.
    return CodeNames.isAgent(type) || method.matches("(wait|await|take|poll|timedWait)\\w*")
        ? POOL
        : null;
  }
}
