package io.queuelock.agent.internal.lock;

import io.queuelock.common.internal.recording.CodeNames;
import java.util.Iterator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Tells whether a JDK queue is being made for the application. Queue locks depend on the virtual
 * thread scheduler and on JFR, so the queues of those, and all the JDK's own, must not use one.
 */
public final class QueueOwners implements Function<Stream<StackWalker.StackFrame>, Boolean> {
  private static final String CONCURRENT = "java.util.concurrent.";

  private final StackWalker walker =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
  private final Predicate<Class<?>> applicationClasses;

  public QueueOwners(Predicate<Class<?>> applicationClasses) {
    this.applicationClasses = applicationClasses;
  }

  public boolean isCalledForTheApplication() {
    return walker.walk(this);
  }

  @Override
  public Boolean apply(Stream<StackWalker.StackFrame> stack) {
    boolean inHooks = true;
    for (Iterator<StackWalker.StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
      StackWalker.StackFrame frame = frames.next();
      String name = frame.getClassName();
      inHooks &= CodeNames.isAgent(name) || name.startsWith(CONCURRENT + "locks.");
      if (!inHooks && !onlyConstructs(frame)) {
        return applicationClasses.test(frame.getDeclaringClass());
      }
    }
    return false;
  }

  /** Such a frame makes the queue for its caller. A static initializer makes it for the JDK. */
  private static boolean onlyConstructs(StackWalker.StackFrame frame) {
    String method = frame.getMethodName();
    return frame.getClassName().startsWith(CONCURRENT)
        && (method.equals("<init>")
            || (frame.getClassName().equals(CONCURRENT + "Executors") && method.startsWith("new")));
  }
}
