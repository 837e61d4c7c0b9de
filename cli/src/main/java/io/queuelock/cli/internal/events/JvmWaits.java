package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.function.Function;
import jdk.jfr.EventType;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/** Adds the waits that the JVM recorded, and that the agent's statistics do not hold. */
final class JvmWaits {

  /** A stop of this long at a site shows that the threads in a dump are not just passing. */
  private static final long STANDSTILL_NANOS = 1_000_000_000;

  final ReadWriteHolds readWriteHolds = new ReadWriteHolds();
  final LongWaits longWaits = new LongWaits();
  final ThreadDumps dumps = new ThreadDumps();

  private final Span bounds;

  /**
   * Version 0.1 does not mark the waits that it counts, but it counts all at the sites that it has.
   * These are those sites and their methods, and empty for later versions.
   */
  private final Set<String> whollyCounted = new HashSet<>();

  /** The waits that statistics hold: by thread id, and then from each wait's start to its end. */
  private final Map<Long, NavigableMap<Long, Long>> counted = new HashMap<>();

  private final Map<String, Long> lastEndBySite = new HashMap<>();

  JvmWaits(Span bounds) {
    this.bounds = bounds;
  }

  /** Tells the agent's event type from the JVM's of the same name. */
  static boolean isAgents(EventType type) {
    return String.valueOf(type.getDescription()).startsWith(CodeNames.WRITTEN_BY_AGENT);
  }

  /** What the JVM's event is a wait for. Null for an idle thread's, and for any other event. */
  static @Nullable String kindOf(RecordedEvent event, Function<RecordedEvent, CallStack> stacks) {
    return switch (event.getEventType().getName()) {
      case Recording.MONITOR_EVENT -> isAgents(event.getEventType()) ? null : WaitKinds.MONITOR;
      case Recording.PARK_EVENT ->
          stacks.apply(event).kindOfWait(String.valueOf(Fields.className(event, "parkedClass")));
      case Recording.WAIT_EVENT -> stacks.apply(event).kindOfWait("");
      default -> null;
    };
  }

  void countedWholly(String site) {
    whollyCounted.add(site);
    whollyCounted.add(CodeNames.methodOf(site));
  }

  /** Notes a wait that the agent's statistics hold. */
  void counted(long threadId, Span wait) {
    counted.computeIfAbsent(threadId, id -> new TreeMap<>()).put(wait.start(), wait.end());
  }

  private boolean isCounted(long threadId, long time) {
    NavigableMap<Long, Long> waits = counted.get(threadId);
    Map.Entry<Long, Long> latest = waits == null ? null : waits.floorEntry(time);
    return latest != null && time <= latest.getValue();
  }

  /** Takes one of the JVM's events, once all of the agent's have been noted. Tells if it counts. */
  boolean add(Sample wait, String kind, long threadId, WaitSink sink) {
    Sighting sighting = longWaits.take(threadId, wait.span());
    if (isCounted(threadId, wait.span().middle()) || isLeftOut(wait.stack(), kind)) {
      return false;
    }
    lastEndBySite.merge(wait.site(), wait.span().end(), Math::max);
    Sample sample =
        (kind.equals(WaitKinds.READ_WRITE) ? readWriteHolds.toldApart(wait) : wait).within(bounds);
    List<Share<String>> holders = readWriteHolds.during(threadId, sample.span());
    sink.addUncounted(sample, kind, true, holders.isEmpty() ? blame(sighting, sample) : holders);
    return true;
  }

  /** Takes a sample of the virtual threads, whose waits have no known start or end. */
  void addVirtual(Sample waits, String kind, WaitSink sink) {
    if (!isLeftOut(waits.stack(), kind)) {
      sink.addUncounted(waits.within(bounds), kind, false, List.of());
    }
  }

  private boolean isLeftOut(CallStack stack, String kind) {
    // The JDK's condition regains its lock by itself, and that is counted only after a signal.
    boolean regains = stack.agentCalls(AbstractQueuedSynchronizer.ConditionObject.class);
    return (WaitKinds.isLock(kind)
            ? stack.goesThrough(CodeNames::isAgent) && !regains
            : stack.goesThrough(name -> name.endsWith(".GateWaiter")))
        || stack.goesThrough(name -> name.startsWith("jdk.jfr."))
        || whollyCounted.contains(stack.site())
        || (kind.equals("monitor") && whollyCounted.contains(stack.topMethod()));
  }

  private static List<Share<String>> blame(@Nullable Sighting sighting, Sample sample) {
    String culprit = sighting == null ? null : sighting.culprit();
    return culprit == null ? List.of() : List.of(new Share<>(culprit, sample.span().nanos()));
  }

  /** Adds the waits that were seen in progress and have no event. From {@code lastLook} on. */
  void addSightings(long lastLook, WaitSink sink) {
    List<Sighting> atEnd = new ArrayList<>();
    for (Sighting sighting : longWaits.all()) {
      boolean ended = sighting.span().end() < lastLook;
      if (!isCounted(sighting.threadId(), LongWaits.lateIn(sighting.span()))) {
        addSighting(sighting, ended, sink);
        if (!ended) {
          atEnd.add(sighting);
        }
      }
    }
    for (Sighting dumped : dumps.lastSightings()) {
      Sample sample = dumped.sample();
      long lastEnd = lastEndBySite.getOrDefault(sample.site(), 0L);
      boolean stuck = sample.span().nanos() > 0 || sample.span().end() - lastEnd > STANDSTILL_NANOS;
      if (stuck && !isLeftOut(sample.stack(), dumped.kind())) {
        addSighting(dumped, false, sink);
        atEnd.add(dumped);
      }
    }
    sink.addStillWaiting(atEnd);
  }

  private void addSighting(Sighting sighting, boolean ended, WaitSink sink) {
    Sample sample = sighting.sample().within(bounds);
    if (!sighting.counted()) {
      sink.addUncounted(sample, sighting.kind(), ended, blame(sighting, sample));
    } else if (!ended) {
      // The statistics charge a wait to its holders only when it ends.
      blame(sighting, sample)
          .forEach(holder -> sink.addBlame(WaitSink.Blame.forLongHold(sample, holder)));
    }
  }
}
