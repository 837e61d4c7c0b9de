package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.events.ThreadSample.Awaited;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/** Puts the agent's snapshots together again from their events, which may come in any order. */
final class SnapshotEvents {
  static final String SNAPSHOT = "queuelock.Snapshot";
  static final String THREAD = "queuelock.SnapshotThread";
  static final String FRAME = "queuelock.SnapshotFrame";
  private static final int MOST_STACKS_KEPT = 10_000;

  private record Node(long caller, StackTraceElement frame) {}

  private static final class Parts {
    final List<RecordedEvent> threads = new ArrayList<>();
    @Nullable RecordedEvent snapshot;
  }

  private final Map<Long, Node> nodes = new HashMap<>();
  private final Map<String, StackTraceElement> frames = new HashMap<>();
  private final Map<Long, CallStack> stacks = new HashMap<>();
  private final Map<Long, Parts> unfinished = new HashMap<>();

  /** The timed sites of monitors, by their methods. */
  private final Map<String, String> monitorSites = new HashMap<>();

  void addFrame(RecordedEvent event) {
    StackTraceElement frame =
        frames.computeIfAbsent(Fields.text(event, "frame", ""), CallStack::parseFrame);
    nodes.putIfAbsent(event.getLong("stack"), new Node(event.getLong("caller"), frame));
  }

  /** The JVM may name the line after the one that the agent does. */
  void addMonitorSite(String site) {
    monitorSites.putIfAbsent(CodeNames.methodOf(site), site);
  }

  /** Forgets the snapshots that the recording has only a part of. */
  void rewind() {
    unfinished.clear();
    stacks.clear();
  }

  /** Returns the snapshot that this event completes, if it does. */
  @Nullable Snapshot add(RecordedEvent event) {
    long number = event.getLong("snapshot");
    Parts parts = unfinished.computeIfAbsent(number, absent -> new Parts());
    if (event.getEventType().getName().equals(SNAPSHOT)) {
      parts.snapshot = event;
    } else {
      parts.threads.add(event);
    }
    RecordedEvent whole = parts.snapshot;
    if (whole == null || parts.threads.size() < whole.getInt("threads")) {
      return null;
    }
    unfinished.remove(number);
    Map<Long, ThreadSample> threads = new LinkedHashMap<>();
    parts.threads.stream().map(this::threadOf).forEach(thread -> threads.put(thread.id(), thread));
    // An owner that was not sampled, or has ended, is known only by its name.
    for (RecordedEvent waiter : parts.threads) {
      long id = waiter.getLong("ownerId");
      if (id > 0) {
        String name = Fields.text(waiter, "ownerName", Fields.UNNAMED);
        threads.putIfAbsent(id, new ThreadSample(id, name, "", CallStack.NONE, 0, 0, null));
      }
    }
    return new Snapshot(Fields.spanBefore(whole, "coveredTime"), List.copyOf(threads.values()));
  }

  private ThreadSample threadOf(RecordedEvent event) {
    CallStack stack = stackOf(event.getLong("stack"));
    String state = Fields.text(event, "state", "");
    String lockClass = CallStack.stableName(Fields.text(event, "lockClassName", ""));
    long lockId = event.getLong("lockId");
    long ownerId = event.getLong("ownerId");
    Awaited awaited = Awaited.in(stack, state, lockClass, lockId, ownerId);
    String site = Fields.text(event, "timedSite");
    if (site == null
        && awaited != null
        && awaited.kind().equals(WaitKinds.MONITOR)
        && !stack.awaitsSignal()) {
      site = monitorSites.get(CodeNames.methodOf(awaited.site()));
    }
    if (site != null) {
      String kind = Fields.text(event, "timedKind", WaitKinds.MONITOR);
      awaited = new Awaited(site, kind, lockClass, lockId, ownerId);
    }
    return new ThreadSample(
        event.getLong("threadId"),
        Fields.text(event, "threadName", Fields.UNNAMED),
        state,
        stack,
        event.getFloat("weight"),
        event.getLong("waitTime"),
        awaited);
  }

  private CallStack stackOf(long id) {
    if (stacks.size() > MOST_STACKS_KEPT) {
      stacks.clear();
    }
    return stacks.computeIfAbsent(id, this::spell);
  }

  private CallStack spell(long id) {
    List<StackTraceElement> topFirst = new ArrayList<>();
    // The limit ends the loop that a damaged file could have.
    for (Node node = nodes.get(id);
        node != null && topFirst.size() < 1000;
        node = nodes.get(node.caller)) {
      topFirst.add(node.frame);
    }
    return new CallStack(topFirst, false);
  }
}
