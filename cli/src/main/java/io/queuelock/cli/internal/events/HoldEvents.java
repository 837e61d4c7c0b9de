package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.events.Evidence.Source;
import io.queuelock.cli.internal.files.Span;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import jdk.jfr.consumer.RecordedEvent;

/** Reads the events that say who held a lock, and what threads were doing. */
final class HoldEvents {
  private static final Map<String, Activity> BLOCKING =
      Map.of(
          "jdk.ThreadSleep",
          Activity.SLEEPING,
          "jdk.SocketRead",
          Activity.NETWORK,
          "jdk.SocketWrite",
          Activity.NETWORK,
          "jdk.FileRead",
          Activity.DISK,
          "jdk.FileWrite",
          Activity.DISK,
          "jdk.FileForce",
          Activity.DISK,
          Recording.MONITOR_EVENT,
          Activity.LOCK,
          Recording.PARK_EVENT,
          Activity.WAITING,
          Recording.WAIT_EVENT,
          Activity.WAITING);

  private final Holds holds;
  private final Function<RecordedEvent, CallStack> stacks;
  private final Map<CallStack, Activity> byStack = new WeakHashMap<>();

  HoldEvents(Holds holds, Function<RecordedEvent, CallStack> stacks) {
    this.holds = holds;
    this.stacks = stacks;
  }

  /** Reads all of an event's fields, and returns the step that takes note of it. */
  Consumer<WaitSink> parse(RecordedEvent event) {
    String type = event.getEventType().getName();
    Activity blocking = BLOCKING.get(type);
    if (blocking != null) {
      return blocking(event, blocking);
    }
    return switch (type) {
      case "jdk.ExecutionSample" -> sample(event, Activity.COMPUTING);
      case "jdk.NativeMethodSample" ->
          sample(event, activityIn(stacks.apply(event), Activity.NATIVE));
      case "queuelock.Hold" -> timed(event, "holdTime", Fields.number(event, "weight"));
      case "queuelock.ReadWriteRelease" ->
          timed(event, "sinceLastRelease", Fields.number(event, "sinceLastRelease"));
      case "queuelock.HolderSample" -> holderSample(event);
      default -> sink -> {};
    };
  }

  private Activity activityIn(CallStack stack, Activity otherwise) {
    Activity read = byStack.computeIfAbsent(stack, key -> Activity.in(key, Activity.UNKNOWN));
    return read == Activity.UNKNOWN ? otherwise : read;
  }

  private Consumer<WaitSink> blocking(RecordedEvent event, Activity byType) {
    long thread = Fields.threadId(event);
    Span span = Fields.span(event);
    CallStack stack = stacks.apply(event);
    Activity activity = byType == Activity.WAITING ? activityIn(stack, byType) : byType;
    return sink -> holds.activities.addBlocking(thread, span, activity, stack);
  }

  private Consumer<WaitSink> sample(RecordedEvent event, Activity activity) {
    long thread = Fields.threadId(event, "sampledThread");
    long time = Fields.span(event).end();
    CallStack stack = stacks.apply(event);
    return sink -> holds.activities.addSample(thread, time, activity, stack);
  }

  private Consumer<WaitSink> timed(RecordedEvent event, String lengthField, long weight) {
    long thread = Fields.threadId(event);
    Span span = Fields.spanBefore(event, lengthField);
    String site = Fields.text(event, "holderSite", Fields.UNKNOWN);
    CallStack stack = stacks.apply(event);
    return sink -> holds.addTimed(thread, span, site, stack, weight);
  }

  private static Consumer<WaitSink> holderSample(RecordedEvent event) {
    CallStack stack = CallStack.parse(Fields.text(event, "frames", ""));
    Activity activity =
        event.getBoolean("blocked") ? Activity.LOCK : Activity.in(stack, Activity.COMPUTING);
    Evidence evidence =
        new Evidence(Source.SAMPLED_STACK, Fields.site(event), stack.site(), activity, stack, 1, 0);
    return sink -> sink.addEvidence(evidence);
  }
}
