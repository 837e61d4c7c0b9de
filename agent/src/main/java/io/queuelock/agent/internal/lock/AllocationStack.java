package io.queuelock.agent.internal.lock;

import io.queuelock.common.internal.recording.CodeNames;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** The classes on the calling thread's stack, for a config rule that names a lock's user. */
public final class AllocationStack
    implements Function<Stream<StackWalker.StackFrame>, List<String>> {
  private static final int DEPTH = 24;
  private static final AllocationStack CLASS_NAMES = new AllocationStack();

  private AllocationStack() {}

  /** The application's classes, nearest first. */
  public static List<String> classNames() {
    return StackWalker.getInstance().walk(CLASS_NAMES);
  }

  @Override
  public List<String> apply(Stream<StackWalker.StackFrame> stack) {
    List<String> names = new ArrayList<>();
    Iterator<StackWalker.StackFrame> frames = stack.iterator();
    while (frames.hasNext() && names.size() < DEPTH) {
      String name = frames.next().getClassName();
      if (CodeNames.isApplication(name)) {
        names.add(name);
      }
    }
    return names;
  }
}
