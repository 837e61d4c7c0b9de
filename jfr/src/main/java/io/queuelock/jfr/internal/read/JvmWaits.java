package io.queuelock.jfr.internal.read;

import io.queuelock.jfr.internal.common.CodeNames;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.jfr.EventType;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/** Adds the waits that the JVM recorded, and that the agent's statistics do not hold. */
final class JvmWaits {
  static final String MONITOR_EVENT = "jdk.JavaMonitorEnter";
  static final String PARK_EVENT = "jdk.ThreadPark";

  /** A stop of this long at a site shows that the threads in a dump are not just passing. */
  private static final long STANDSTILL_NANOS = 1_000_000_000;

  final CountedWaits counted = new CountedWaits();
  final ReadWriteHolds readWriteHolds = new ReadWriteHolds();
  final LongWaits longWaits = new LongWaits();
  final ThreadDumps dumps = new ThreadDumps();

  private final Totals totals;
  private final Span bounds;

  /**
   * Version 0.1 does not mark the waits that it counts, but it counts all at the sites that it has.
   * These are those sites and their methods, and empty for later versions.
   */
  private final Set<String> whollyCounted = new HashSet<>();

  private final Map<String, Long> lastEndBySite = new HashMap<>();

  JvmWaits(Totals totals, Span bounds) {
    this.totals = totals;
    this.bounds = bounds;
  }

  /** Tells the agent's event type from the JVM's of the same name. */
  static boolean isAgents(EventType type) {
    return String.valueOf(type.getDescription()).startsWith("Written by queuelock");
  }

  /** The kind of lock that the JVM's event is a wait for, or null if it is not such an event. */
  static @Nullable String kindOf(RecordedEvent event) {
    return switch (event.getEventType().getName()) {
      case MONITOR_EVENT -> isAgents(event.getEventType()) ? null : "monitor";
      case PARK_EVENT ->
          CodeNames.kindOfBlocker(String.valueOf(Fields.className(event, "parkedClass")));
      default -> null;
    };
  }

  void countedWholly(String site) {
    whollyCounted.add(site);
    whollyCounted.add(CodeNames.methodOf(site));
  }

  /** Call this once the file's other events have been read. */
  void add(RecordedEvent event, String kind, CallStack stack) {
    long thread = Fields.threadId(event);
    Span span = Span.of(event);
    Sighting sighting = longWaits.take(thread, span);
    if (counted.covers(thread, span.middle()) || isLeftOut(stack, kind)) {
      return;
    }
    Sample sample =
        new Sample(
            stack.site(),
            span.within(bounds),
            Fields.threadName(event),
            Fields.className(event, kind.equals("monitor") ? "monitorClass" : "parkedClass"),
            0,
            Fields.number(event, "address"),
            stack);
    lastEndBySite.merge(sample.site(), span.end(), Math::max);
    List<Share<String>> holders = readWriteHolds.during(thread, sample.span());
    totals.addUncounted(sample, kind, true, holders.isEmpty() ? blame(sighting, sample) : holders);
  }

  private boolean isLeftOut(CallStack stack, String kind) {
    // The JDK's condition regains its lock by itself, and that is counted only after a signal.
    boolean regains = stack.goesThrough(name -> name.endsWith(".MeasuredCondition"));
    return (stack.goesThrough(CodeNames::isAgent) && !regains)
        || stack.goesThrough(name -> name.startsWith("jdk.jfr."))
        || whollyCounted.contains(stack.site())
        || (kind.equals("monitor") && whollyCounted.contains(stack.topMethod()));
  }

  private static List<Share<String>> blame(@Nullable Sighting sighting, Sample sample) {
    String culprit = sighting == null ? null : sighting.culprit();
    return culprit == null ? List.of() : List.of(new Share<>(culprit, sample.span().nanos()));
  }

  /** Adds the waits that were seen in progress and have no event. From {@code lastLook} on. */
  void addSightings(long lastLook) {
    List<Sighting> atEnd = new ArrayList<>();
    for (Sighting sighting : longWaits.all()) {
      boolean ended = sighting.span().end() < lastLook;
      if (!counted.covers(sighting.threadId(), LongWaits.lateIn(sighting.span()))) {
        addSighting(sighting, ended);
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
        addSighting(dumped, false);
        atEnd.add(dumped);
      }
    }
    totals.addStillWaiting(atEnd);
  }

  private void addSighting(Sighting sighting, boolean ended) {
    Sample sample = sighting.sample().within(bounds);
    if (!sighting.counted()) {
      totals.addUncounted(sample, sighting.kind(), ended, blame(sighting, sample));
    } else if (!ended) {
      // The statistics charge a wait to its holders only when it ends.
      blame(sighting, sample).forEach(holder -> totals.addLongHold(sample, holder));
    }
  }
}
