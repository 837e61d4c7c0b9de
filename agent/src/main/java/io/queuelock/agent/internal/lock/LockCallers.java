package io.queuelock.agent.internal.lock;

import io.queuelock.common.internal.recording.CodeNames;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads from the calling thread's stack whose lock it is waiting for. The agent's waits depend on
 * JFR, on class loading and on the scheduler of virtual threads, so their locks must be left to the
 * JDK.
 */
public final class LockCallers {
  private static final String CONCURRENT = "java.util.concurrent.";
  private static final int MOST_MAKERS = 24;

  /** The JDK's classes that may stand between the application and the lock of its queue. */
  private static final String[] QUEUES = {
    CONCURRENT + "ArrayBlockingQueue",
    CONCURRENT + "LinkedBlockingQueue",
    CONCURRENT + "LinkedBlockingDeque",
    CONCURRENT + "PriorityBlockingQueue",
    CONCURRENT + "DelayQueue",
    CONCURRENT + "ScheduledThreadPoolExecutor",
    CONCURRENT + "ThreadPoolExecutor",
    CONCURRENT + "AbstractExecutorService",
    CONCURRENT + "Executors",
    "java.util.AbstractQueue"
  };

  /**
   * The frame that asked for a lock.
   *
   * @param site null if that frame is not the application's
   * @param viaQueue whether it called one of the JDK's queues, which asked
   */
  record Caller(@Nullable String site, boolean viaQueue) {}

  private final StackWalker walker =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
  private final FirstCaller firstCaller = new FirstCaller();
  private final Makers makers = new Makers();
  private final Predicate<Class<?>> applicationClasses;
  private final boolean direct;
  private final boolean viaQueues;

  /** The flags say whether locks count that the application calls directly, and through a queue. */
  public LockCallers(Predicate<Class<?>> applicationClasses, boolean direct, boolean viaQueues) {
    this.applicationClasses = applicationClasses;
    this.direct = direct;
    this.viaQueues = viaQueues;
  }

  Caller caller() {
    return walker.walk(firstCaller);
  }

  /** The application's classes on the stack, nearest first. */
  List<String> applicationClassNames() {
    return walker.walk(makers);
  }

  private static boolean isInsideLock(String className) {
    return CodeNames.isAgent(className)
        || className.startsWith(CONCURRENT + "locks.")
        || className.equals(CONCURRENT + "Semaphore");
  }

  private static boolean isQueue(String className) {
    for (String queue : QUEUES) {
      if (CodeNames.isWithin(className, queue)) {
        return true;
      }
    }
    return false;
  }

  private final class FirstCaller implements Function<Stream<StackWalker.StackFrame>, Caller> {
    @Override
    public Caller apply(Stream<StackWalker.StackFrame> stack) {
      boolean viaQueue = false;
      for (Iterator<StackWalker.StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
        StackWalker.StackFrame frame = frames.next();
        String name = frame.getClassName();
        // An executor's main lock is not a queue's, though the application reaches it by the same
        // calls.
        if (viaQueues
            && isQueue(name)
            && (viaQueue || name.endsWith("Queue") || name.endsWith("Deque"))) {
          viaQueue = true;
        } else if (viaQueue || !isInsideLock(name)) {
          boolean counts =
              (viaQueue || direct) && applicationClasses.test(frame.getDeclaringClass());
          return new Caller(
              counts ? CodeNames.siteOf(frame.toStackTraceElement()) : null, viaQueue);
        }
      }
      return new Caller(null, viaQueue);
    }
  }

  private static final class Makers
      implements Function<Stream<StackWalker.StackFrame>, List<String>> {
    @Override
    public List<String> apply(Stream<StackWalker.StackFrame> stack) {
      List<String> names = new ArrayList<>();
      Iterator<StackWalker.StackFrame> frames = stack.iterator();
      while (frames.hasNext() && names.size() < MOST_MAKERS) {
        String name = frames.next().getClassName();
        if (CodeNames.isApplication(name)) {
          names.add(name);
        }
      }
      return names;
    }
  }
}
