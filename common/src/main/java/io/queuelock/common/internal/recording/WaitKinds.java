package io.queuelock.common.internal.recording;

import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Tells by its frames what a sleeping thread waits for. A thread that waits for work is idle, and
 * has no kind. Stacks are given top first.
 */
public final class WaitKinds {
  public static final String MONITOR = "monitor";
  public static final String LOCK = "lock";
  public static final String READ_WRITE = "read-write lock";
  public static final String SEMAPHORE = "semaphore";
  public static final String POOL = "pool";
  public static final String FUTURE = "future";
  public static final String FULL_QUEUE = "full queue";
  public static final String INITIALIZER = "class initializer";

  private static final String STAMPED = "stamped lock";
  private static final String CONCURRENT = "java.util.concurrent.";
  private static final String LOCKS = CONCURRENT + "locks.";

  /** A pool and a queue of work wait on the same classes, so only the callers' names differ. */
  private static final Pattern BORROWS =
      Pattern.compile(
          "(?i)(try|do)?(borrow|acquire|lease|check_?out|obtain|allocate|reserve|rent(?-i:[^a-z]|$)|(get|take|poll|await)\\w*(connection|resource|permit)).*");

  private static final Pattern POOL_CLASS =
      Pattern.compile(".*(?<!Thread|Worker|Task|Job|Executor)Pool");
  private static final Pattern LOOPS = Pattern.compile("(?i).*(run|loop|work|task|job|lambda).*");
  private static final int CALLERS_TO_READ = 4;

  private WaitKinds() {}

  /** The other kinds hold threads up as locks do, and are listed apart from them. */
  public static boolean isLock(String kind) {
    return !List.of(POOL, FUTURE, FULL_QUEUE, INITIALIZER).contains(kind);
  }

  /** Knows the JDK's own locks, for which it needs no stack. */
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

  /** For a thread that is parked on an object of this class, or is in {@code Object.wait}. */
  public static @Nullable String of(String blockerClass, List<StackTraceElement> stack) {
    String known = ofBlocker(blockerClass);
    int own = 0;
    while (own < stack.size() && !CodeNames.isApplication(stack.get(own).getClassName())) {
      own++;
    }
    if (known != null || own == 0 || own == stack.size()) {
      return known;
    }
    StackTraceElement called = stack.get(own - 1);
    String type = called.getClassName();
    String method = called.getMethodName();
    if (type.startsWith(LOCKS + "StampedLock")) {
      return STAMPED;
    }
    if (type.startsWith(LOCKS + "AbstractQueued") && type.endsWith("Synchronizer")) {
      // A home-made latch is built as a lock is.
      return method.contains("Shared") && stack.get(own).getMethodName().startsWith("await")
          ? null
          : LOCK;
    }
    if (borrows(stack.subList(own, Math.min(stack.size(), own + CALLERS_TO_READ)))) {
      return POOL;
    }
    if (type.startsWith(CONCURRENT) && (method.equals("get") || method.equals("join"))) {
      return FUTURE;
    }
    return type.startsWith(CONCURRENT) && (method.startsWith("put") || method.startsWith("offer"))
        ? FULL_QUEUE
        : null;
  }

  private static boolean borrows(List<StackTraceElement> callers) {
    StackTraceElement first = callers.get(0);
    if (POOL_CLASS.matcher(first.getClassName()).matches()
        && !LOOPS.matcher(first.getMethodName()).matches()) {
      return true;
    }
    for (StackTraceElement caller : callers) {
      if (CodeNames.isApplication(caller.getClassName())
          && BORROWS.matcher(caller.getMethodName()).matches()) {
        return true;
      }
    }
    return false;
  }
}
