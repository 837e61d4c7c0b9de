package io.queuelock.agent.internal.lock;

import java.util.Iterator;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Tells whether a JDK queue is being made for the application. The JDK's own queues, such as those
 * of the virtual thread scheduler and JFR, must never depend on a queue lock, which depends on
 * them.
 */
public final class QueueOwners implements Function<Stream<StackWalker.StackFrame>, Boolean> {
  private static final String CONCURRENT = "java.util.concurrent.";
  private static final String AGENT = "io.queuelock.agent.";

  private final StackWalker walker =
      StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);
  private final ClassLoader platform = ClassLoader.getPlatformClassLoader();
  private final Predicate<String> classes;

  public QueueOwners(Predicate<String> classes) {
    this.classes = classes;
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
      inHooks &= name.startsWith(AGENT) || name.startsWith(CONCURRENT + "locks.");
      if (!inHooks && !onlyConstructs(frame)) {
        return isApplication(frame.getDeclaringClass());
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

  private boolean isApplication(Class<?> type) {
    String module = type.getModule().getName();
    return (module == null || !(module.startsWith("java.") || module.startsWith("jdk.")))
        && type.getClassLoader() != null
        && type.getClassLoader() != platform
        && !type.getName().startsWith(AGENT)
        && classes.test(type.getName());
  }
}
