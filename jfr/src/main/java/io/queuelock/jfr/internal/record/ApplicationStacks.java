package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.CodeNames;
import java.util.Iterator;
import java.util.function.Function;
import java.util.stream.Stream;
import jdk.jfr.Event;
import jdk.jfr.EventType;
import org.jspecify.annotations.Nullable;

/**
 * Commits an event so that its stack begins in the application's code. JFR can skip only a fixed
 * number of frames for each event type, so the agent's own are padded to that number.
 */
final class ApplicationStacks implements Function<Stream<StackWalker.StackFrame>, Integer> {
  /** More than the deepest path from a hook to a commit. */
  private static final int SKIPPED_FRAMES = 20;

  private static final StackWalker WALKER = StackWalker.getInstance();
  private static final ApplicationStacks COUNT_OWN_FRAMES = new ApplicationStacks();

  private ApplicationStacks() {}

  static void enableFor(Class<? extends Event> type, AgentFacts agent) {
    // If this fails the padding shows in the stacks, and they are still right below it.
    agent.skipFrames(EventType.getEventType(type), SKIPPED_FRAMES);
    WALKER.walk(COUNT_OWN_FRAMES);
  }

  /**
   * A way from a hook to a commit that always takes the same calls. Counting the agent's frames
   * costs several times as much as an event, so it is done once. A race counts twice.
   */
  static final class Route {
    private int ownFrames;
  }

  /** {@code route} is null if the caller may have come by any. */
  static void commit(Event event, @Nullable Route route) {
    int ownFrames = route == null ? 0 : route.ownFrames;
    if (ownFrames == 0) {
      ownFrames = WALKER.walk(COUNT_OWN_FRAMES);
      if (route != null) {
        route.ownFrames = ownFrames;
      }
    }
    commitBelow(SKIPPED_FRAMES - ownFrames, event);
  }

  private static void commitBelow(int frames, Event event) {
    if (frames > 1) {
      commitBelow(frames - 1, event);
    } else {
      event.commit();
    }
  }

  @Override
  public Integer apply(Stream<StackWalker.StackFrame> stack) {
    int count = 0;
    Iterator<StackWalker.StackFrame> frames = stack.iterator();
    while (frames.hasNext() && isOwn(frames.next().getClassName())) {
      count++;
    }
    return count;
  }

  /** The JDK's locks count, since the agent runs inside them. */
  private static boolean isOwn(String className) {
    return CodeNames.isAgent(className)
        || className.startsWith("java.util.concurrent.locks.")
        || className.equals("java.util.concurrent.Semaphore");
  }
}
