package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.Consumer;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/** The snapshots in one JVM's recording: the agent's own, or else those of its thread dumps. */
final class RecordedSnapshots {
  /** With fewer dumps than this, or further apart, one cannot stand for all the time before it. */
  private static final int FEWEST_DUMPS = 3;

  private static final long LONGEST_GAP_NANOS = 15_000_000_000L;
  private static final long LONE_DUMP_NANOS = 1_000_000_000;

  private final SnapshotEvents events = new SnapshotEvents();
  private final DumpParser parser = new DumpParser();
  private final Suspects suspects = new Suspects();
  private final NavigableSet<Long> dumpTimes = new TreeSet<>();
  private final Span bounds;
  private ThreadDumps dumps = new ThreadDumps();
  private @Nullable WaitGraph last;
  private long lastAt;
  private int fromAgent;
  private boolean showVirtualThreads;

  RecordedSnapshots(Span bounds) {
    this.bounds = bounds;
  }

  boolean areFromAgent() {
    return fromAgent > 0;
  }

  int count() {
    return areFromAgent() ? fromAgent : dumpTimes.size();
  }

  boolean showVirtualThreads() {
    return showVirtualThreads;
  }

  /** Takes each event of the first pass. */
  void note(RecordedEvent event, boolean counts) {
    switch (event.getEventType().getName()) {
      case SnapshotEvents.FRAME -> events.addFrame(event);
      case SnapshotEvents.SNAPSHOT -> fromAgent += counts ? 1 : 0;
      case "queuelock.SiteStatistics" -> {
        if (WaitKinds.MONITOR.equals(Fields.text(event, "kind"))) {
          events.addMonitorSite(Fields.site(event));
        }
      }
      case "jdk.ThreadDump" -> {
        if (counts) {
          dumpTimes.add(Fields.span(event).end());
        }
      }
      default -> {}
    }
  }

  /** Comes before each further pass. */
  void rewind() {
    events.rewind();
    dumps = new ThreadDumps();
  }

  /** Takes each event within the bounds, in the second pass. */
  void learn(RecordedEvent event) {
    snapshotsIn(event, suspects::learn);
  }

  /** Takes each event within the bounds, in the third pass. */
  void add(RecordedEvent event, WaitSink sink) {
    snapshotsIn(
        event,
        snapshot -> {
          WaitGraph graph = new WaitGraph(snapshot, suspects);
          graph.addTo(sink);
          if (snapshot.span().end() >= lastAt) {
            lastAt = snapshot.span().end();
            last = graph;
          }
        });
  }

  void finish(WaitSink sink) {
    if (last != null) {
      sink.addStillWaiting(last.stillWaiting(), lastAt);
    }
  }

  private void snapshotsIn(RecordedEvent event, Consumer<Snapshot> action) {
    String type = event.getEventType().getName();
    if (type.equals(SnapshotEvents.SNAPSHOT) || type.equals(SnapshotEvents.THREAD)) {
      Snapshot snapshot = events.add(event);
      if (snapshot != null) {
        action.accept(new Snapshot(snapshot.span().within(bounds), snapshot.threads()));
      }
    } else if (type.equals("jdk.ThreadDump") && !areFromAgent() && !dumpTimes.isEmpty()) {
      long time = Fields.span(event).end();
      Span span =
          new Span(Objects.requireNonNullElse(dumpTimes.lower(time), bounds.start()), time)
              .within(bounds);
      parser.readText(
          Fields.text(event, "result", "").lines(),
          dump -> {
            showVirtualThreads |=
                dump.threads().stream().anyMatch(DumpedThread::servesVirtualThreads);
            action.accept(weighted(dumps.snapshotOf(dump, span, time)));
          });
    }
  }

  /**
   * A lone dump's thread counts for as long as it is known to have stood still, or for a second.
   */
  private Snapshot weighted(Snapshot snapshot) {
    long gap = snapshot.span().nanos();
    return dumpTimes.size() >= FEWEST_DUMPS && gap <= LONGEST_GAP_NANOS
        ? snapshot
        : snapshot.weighted(
            it ->
                Math.min(1, Math.max(LONE_DUMP_NANOS, it.waitNanos()) / (double) Math.max(1, gap)));
  }
}
