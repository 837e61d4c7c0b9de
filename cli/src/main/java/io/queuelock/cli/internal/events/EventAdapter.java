package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.events.StillWaiting.Holder;
import io.queuelock.cli.internal.events.WaitSink.Blame;
import io.queuelock.cli.internal.files.Span;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import jdk.jfr.EventType;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/**
 * Finds the waits and their causes in a recording that lacks the agent's snapshots: one of the
 * JVM's, of another profiler's, or of the agent's before version 0.4. It joins no events by time to
 * find a holder.
 */
final class EventAdapter {
  /** Those versions looked for waiting threads each second, and at the end of each chunk. */
  private static final long LOOK_NANOS = 1_500_000_000;

  private static final int MOST_HOLDERS = 2000;

  /**
   * A thread's last {@code queuelock.Waiting}, of which only a wait's first has the stack.
   *
   * @param isSteady whether the event before it named the same holder
   */
  private record Waiting(
      Sample sample, StillWaiting thread, boolean counted, int waiting, boolean isSteady) {}

  private final Span bounds;
  private final Function<RecordedEvent, CallStack> stacks;
  private final EventSettings settings;
  private final EventHolders probableHolders = new EventHolders();
  private final ReadWriteHolds readWriteHolds = new ReadWriteHolds();
  private final Map<Long, Waiting> waitingByThread = new TreeMap<>();

  /** What a holder was seen doing, by its site, and by each method in a sample of its stack. */
  private final Map<String, Cause> holds = new HashMap<>();

  /** The waits that statistics hold: by thread id, and then from each wait's start to its end. */
  private final Map<Long, NavigableMap<Long, Long>> counted = new HashMap<>();

  /** Without {@code queuelock.CountedWait}: the sites that have statistics, and their methods. */
  private final Set<String> whollyCounted = new HashSet<>();

  private long lastConfigurationAt;

  EventAdapter(Span bounds, Function<RecordedEvent, CallStack> stacks, EventSettings settings) {
    this.bounds = bounds;
    this.stacks = stacks;
    this.settings = settings;
  }

  /** Tells the agent's event type from the JVM's of the same name. */
  static boolean isAgents(EventType type) {
    return String.valueOf(type.getDescription()).startsWith(CodeNames.WRITTEN_BY_AGENT);
  }

  boolean marksCountedWaits() {
    return settings.hasType("queuelock.CountedWait");
  }

  /** Takes each event of the first pass. */
  void note(RecordedEvent event, boolean withinBounds) {
    switch (event.getEventType().getName()) {
      case "queuelock.SiteStatistics" -> {
        if (!marksCountedWaits()) {
          whollyCounted.addAll(List.of(Fields.site(event), CodeNames.methodOf(Fields.site(event))));
        }
      }
      case "queuelock.CountedWait" -> {
        Span wait = Fields.spanBefore(event, "waitTime");
        counted
            .computeIfAbsent(Fields.threadId(event), id -> new TreeMap<>())
            .put(wait.start(), wait.end());
      }
      case "queuelock.Configuration" ->
          lastConfigurationAt =
              Math.max(lastConfigurationAt, withinBounds ? Fields.span(event).start() : 0);
      case "queuelock.Waiting" -> {
        if (withinBounds) {
          waitingByThread.merge(event.getLong("waiterId"), waitingOf(event), EventAdapter::later);
        }
      }
      case "queuelock.ReadWriteRelease" -> readWriteHolds.add(event);
      case "queuelock.Hold" ->
          noteHold(
              Fields.text(event, "holderSite", ""),
              Activity.HOLDING,
              stacks.apply(event),
              event.getLong("holdTime"));
      case "queuelock.HolderSample" -> {
        CallStack stack = CallStack.parse(Fields.text(event, "frames", ""));
        Activity activity = event.getBoolean("blocked") ? Activity.LOCK : stack.activity();
        stack.ownFrames().forEach(frame -> noteHold(CodeNames.methodOf(frame), activity, stack, 0));
      }
      case SnapshotEvents.THREAD, SnapshotEvents.FRAME -> {}
      default -> {
        probableHolders.note(event, stacks);
        String kind = kindOf(event);
        if (kind != null && WaitKinds.isLock(kind)) {
          probableHolders.noteWait(
              stacks.apply(event).site(), Fields.threadId(event), event.getDuration().toNanos());
        }
      }
    }
  }

  private void noteHold(String key, Activity activity, CallStack stack, long nanos) {
    if (holds.size() < MOST_HOLDERS) {
      holds.merge(
          key,
          new Cause(key, activity, stack, List.of(), false, nanos),
          (known, other) -> other.holdNanos() > known.holdNanos() ? other : known);
    }
  }

  private static Waiting waitingOf(RecordedEvent event) {
    String lockClass = Fields.text(event, "lockClassName", "");
    String byClass =
        event.getBoolean("onMonitor") ? WaitKinds.MONITOR : WaitKinds.ofBlocker(lockClass);
    String frame = Fields.text(event, "holderFrame", "");
    String thread = Fields.text(event, "waiter", Fields.UNNAMED);
    long holderId = event.getLong("holderId");
    Span span = Fields.spanBefore(event, "waitTime");
    CallStack stack = CallStack.parse(Fields.text(event, "frames", ""));
    return new Waiting(
        new Sample(
            Fields.site(event), span, thread, lockClass.isEmpty() ? null : lockClass, 0, 0, stack),
        new StillWaiting(
            Fields.site(event),
            Fields.text(event, "kind", byClass == null ? WaitKinds.LOCK : byClass),
            thread,
            event.getLong("waiterId"),
            1,
            span.nanos(),
            holderId == 0
                ? null
                : new Holder(
                    Fields.text(event, "holder", Fields.UNNAMED),
                    holderId,
                    frame.isEmpty() ? null : frame,
                    false)),
        event.getBoolean("counted"),
        event.getInt("waiting"),
        false);
  }

  private static Waiting later(Waiting one, Waiting other) {
    Waiting last = one.sample.span().end() > other.sample.span().end() ? one : other;
    Waiting first = last == one ? other : one;
    if (first.sample.span().end() < last.sample.span().start()
        || !first.sample.site().equals(last.sample.site())) {
      return last;
    }
    Sample whole =
        last.sample.stack().frames().isEmpty()
            ? last.sample.with(first.sample.stack())
            : last.sample;
    return new Waiting(
        whole,
        last.thread,
        last.counted,
        last.waiting,
        Objects.equals(first.thread.holder(), last.thread.holder()));
  }

  /** Reads all of an event's fields, and returns what it adds to a sink in the second pass. */
  Consumer<WaitSink> parse(RecordedEvent event, boolean endsWithinBounds) {
    String type = event.getEventType().getName();
    if (type.equals("queuelock.HolderStatistics") && endsWithinBounds) {
      return blameOf(event);
    }
    if (type.equals("queuelock.VirtualWaits") && endsWithinBounds) {
      CallStack stack = CallStack.parse(Fields.text(event, "frames", ""));
      Span span = Fields.spanBefore(event, "coveredTime").within(bounds);
      Sample waits =
          new Sample(
              stack.site(),
              span,
              "(virtual threads)",
              null,
              0,
              0,
              stack,
              0,
              event.getDouble("threads"));
      String kind = Fields.text(event, "kind", WaitKinds.LOCK);
      return sink -> add(isTimed(stack, kind) ? null : waits, kind, false, List.of(), sink);
    }
    String kind = kindOf(event);
    if (kind == null) {
      return sink -> {};
    }
    CallStack stack = stacks.apply(event);
    String lockClass =
        Fields.className(event, event.hasField("monitorClass") ? "monitorClass" : "parkedClass");
    Sample wait =
        new Sample(
            stack.site(),
            Fields.span(event),
            Fields.threadName(event),
            lockClass,
            0,
            Fields.number(event, "address"),
            stack);
    long thread = Fields.threadId(event);
    return sink -> addJvmWait(wait.sampledEvery(settings.samplingInterval), kind, thread, sink);
  }

  private Consumer<WaitSink> blameOf(RecordedEvent event) {
    String site = Fields.site(event);
    String configuration = Fields.text(event, "configuration");
    long end = Fields.span(event).end();
    String holder = Fields.text(event, "holderSite", Fields.UNKNOWN);
    long nanos = Fields.number(event, "waitTime");
    long longNanos = Fields.number(event, "longHoldTime");
    // Version 0.1 does not say which holds were long. No version timed a holder that it did not
    // name.
    boolean isKnown = longNanos != Fields.ABSENT && !holder.startsWith("(");
    return sink ->
        sink.addBlame(
            new Blame(
                site,
                WaitKinds.LOCK,
                configuration,
                end,
                isKnown
                    ? List.of(
                        new Share<>(longHold(holder), longNanos),
                        new Share<>(Cause.of(holder, Activity.HANDOFF), nanos - longNanos))
                    : List.of(new Share<>(Cause.of(holder, Activity.UNKNOWN), nanos))));
  }

  private Cause longHold(String holder) {
    Cause timed = holds.getOrDefault(holder, Cause.of(holder, Activity.HOLDING));
    Cause seen = holds.getOrDefault(CodeNames.methodOf(holder), timed);
    Activity activity = seen.activity().blocks() ? seen.activity() : Activity.HOLDING;
    return new Cause(holder, activity, seen.stack(), List.of(), false, timed.holdNanos());
  }

  /** What the JVM's event is a wait for. Null for an idle thread's, and for any other event. */
  private @Nullable String kindOf(RecordedEvent event) {
    String kind =
        switch (event.getEventType().getName()) {
          case Recording.MONITOR_EVENT -> isAgents(event.getEventType()) ? null : WaitKinds.MONITOR;
          case Recording.PARK_EVENT ->
              stacks
                  .apply(event)
                  .kindOfWait(String.valueOf(Fields.className(event, "parkedClass")));
          case Recording.WAIT_EVENT -> stacks.apply(event).kindOfWait("");
          default -> null;
        };
    boolean mayBeIdle = WaitKinds.POOL.equals(kind) || WaitKinds.PARK.equals(kind);
    return mayBeIdle && !Suspects.isDeep(stacks.apply(event)) ? null : kind;
  }

  private void addJvmWait(Sample wait, String kind, long threadId, WaitSink sink) {
    Waiting seen = waitingByThread.get(threadId);
    List<Share<String>> holders = List.of();
    if (seen != null && !seen.counted && wait.span().contains(seen.sample.span().middle())) {
      waitingByThread.remove(threadId);
      holders = holderOf(seen, wait);
    }
    if (!isCounted(threadId, wait.span().middle()) && !isTimed(wait.stack(), kind)) {
      Sample sample =
          (kind.equals(WaitKinds.READ_WRITE) ? readWriteHolds.toldApart(wait) : wait)
              .within(bounds);
      List<Share<String>> released = readWriteHolds.during(threadId, sample.span());
      add(sample, kind, true, released.isEmpty() ? holders : released, sink);
    }
  }

  private List<Share<String>> holderOf(Waiting seen, Sample wait) {
    Holder holder = seen.thread.holder();
    return holder == null || holder.frame() == null || !seen.isSteady
        ? List.of()
        : List.of(new Share<>(holder.frame(), wait.span().within(bounds).nanos()));
  }

  private void add(
      @Nullable Sample wait,
      String kind,
      boolean ended,
      List<Share<String>> holders,
      WaitSink sink) {
    if (wait == null || wait.stack().isHarmlessWait()) {
      return;
    }
    sink.addUncounted(wait, kind, ended);
    if (holders.isEmpty()) {
      sink.addBlame(
          new Blame(wait.site(), kind, null, wait.span().start(), probableHolders.causesOf(wait)));
    }
    blame(wait, kind, holders, sink);
  }

  private void blame(Sample wait, String kind, List<Share<String>> holders, WaitSink sink) {
    List<Share<Cause>> causes =
        holders.stream().map(it -> new Share<>(longHold(it.key()), it.waitNanos())).toList();
    sink.addBlame(new Blame(wait.site(), kind, null, wait.span().start(), causes));
  }

  private boolean isCounted(long threadId, long time) {
    NavigableMap<Long, Long> waits = counted.get(threadId);
    Map.Entry<Long, Long> latest = waits == null ? null : waits.floorEntry(time);
    return latest != null && time <= latest.getValue();
  }

  private boolean isTimed(CallStack stack, String kind) {
    // The JDK's condition took its lock back by itself, which was counted only after a signal.
    boolean reacquires = stack.agentCalls(AbstractQueuedSynchronizer.ConditionObject.class);
    return (WaitKinds.isLock(kind) && stack.goesThrough(CodeNames::isAgent) && !reacquires)
        || whollyCounted.contains(stack.site())
        || (kind.equals(WaitKinds.MONITOR) && whollyCounted.contains(stack.topMethod()));
  }

  /** Adds the waits that were seen in progress, and for which the JVM wrote no event. */
  void finish(long lastEventAt, WaitSink sink) {
    long lastLook = Math.max(lastConfigurationAt, Math.min(bounds.end(), lastEventAt) - LOOK_NANOS);
    List<Waiting> atEnd = new ArrayList<>();
    for (Waiting seen : waitingByThread.values()) {
      Span span = seen.sample.span();
      if (!isCounted(seen.thread.threadId(), span.middle())) {
        if (!seen.counted) {
          add(
              seen.sample.within(bounds),
              seen.thread.kind(),
              span.end() < lastLook,
              holderOf(seen, seen.sample),
              sink);
        }
        if (span.end() >= lastLook) {
          atEnd.add(seen);
          // The statistics charged a wait to its holders only when it ended.
          blame(
              seen.sample,
              seen.thread.kind(),
              seen.counted ? holderOf(seen, seen.sample) : List.of(),
              sink);
        }
      }
    }
    Map<String, Long> described =
        atEnd.stream()
            .collect(Collectors.groupingBy(it -> it.sample.site(), Collectors.counting()));
    sink.addStillWaiting(
        atEnd.stream()
            .map(
                it ->
                    it.thread.standingFor(
                        Math.max(
                            1, it.waiting / (double) described.getOrDefault(it.sample.site(), 1L))))
            .toList(),
        lastLook);
  }
}
