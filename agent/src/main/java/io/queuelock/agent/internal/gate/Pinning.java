package io.queuelock.agent.internal.gate;

import java.util.Iterator;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Tells whether a virtual thread would keep its carrier while it sleeps. It does so below a native
 * method, and below a call from the JVM into Java. The JDK's own {@code Continuation.isPinned}
 * answers wrongly both ways on 25.0.3, so this reads the stack.
 */
final class Pinning implements Function<Stream<StackWalker.StackFrame>, Boolean> {
  /** Before JDK 24, {@code Object.wait} itself keeps the carrier. */
  static final boolean ALWAYS = Runtime.version().feature() < 24;

  private static final StackWalker WALKER =
      StackWalker.getInstance(StackWalker.Option.SHOW_REFLECT_FRAMES);
  private static final Pinning FINDS_CAUSE = new Pinning();

  private Pinning() {}

  static boolean keepsCarrier() {
    return WALKER.walk(FINDS_CAUSE);
  }

  @Override
  public Boolean apply(Stream<StackWalker.StackFrame> stack) {
    for (Iterator<StackWalker.StackFrame> frames = stack.iterator(); frames.hasNext(); ) {
      StackWalker.StackFrame frame = frames.next();
      String method = frame.getMethodName();
      if (frame.isNativeMethod()
          || method.equals("<clinit>")
          || method.equals("loadClass")
          || frame.getClassName().equals("java.lang.invoke.MethodHandleNatives")) {
        return true;
      }
    }
    return false;
  }
}
