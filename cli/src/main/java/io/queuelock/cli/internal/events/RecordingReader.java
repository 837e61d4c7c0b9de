package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.events.WaitSink.Bucket;
import io.queuelock.cli.internal.events.WaitSink.Pinning;
import io.queuelock.cli.internal.events.WaitSink.Statistics;
import io.queuelock.cli.internal.files.JvmChunks;
import io.queuelock.cli.internal.files.RecordingException;
import io.queuelock.cli.internal.files.Span;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.StringTokenizer;
import java.util.WeakHashMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import jdk.jfr.EventType;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedStackTrace;
import jdk.jfr.consumer.RecordingFile;
import org.jspecify.annotations.Nullable;

/**
 * Turns one JVM's events into waits. The survey finds whatever is wrong with the file, so that a
 * sink never gets a part of one. It also notes what later events need, since they are in no order.
 */
public final class RecordingReader {
  private static final int EVENTS_PER_PROGRESS = 100_000;

  private final JvmChunks chunks;
  private final List<Path> content;
  private final Span recorded;
  private final Span bounds;
  private final LongConsumer progress;
  private final EventAdapter adapter;
  private final RecordedSnapshots snapshots;
  private final FileContents contents = new FileContents();
  private final EventSettings settings;

  // The events of a chunk share their stack objects, which die with the chunk.
  private final Map<RecordedStackTrace, CallStack> stacks = new WeakHashMap<>();

  /** A chunk's header goes by the wall clock, which may be stepped, and its events do not. */
  private long lastEventAt;

  private long events;

  /** {@code content} has the chunks, of which the part within {@code bounds} counts. */
  public RecordingReader(JvmChunks chunks, List<Path> content, Span bounds, LongConsumer progress)
      throws RecordingException {
    this.chunks = chunks;
    this.content = content;
    this.bounds = bounds;
    this.progress = progress;
    recorded = chunks.span();
    snapshots = new RecordedSnapshots(bounds);
    List<EventType> types = new ArrayList<>();
    forEachFile(recording -> types.addAll(recording.readEventTypes()));
    settings = new EventSettings(types);
    adapter = new EventAdapter(bounds, this::stackOf, settings);
  }

  /** Throws if the file is damaged, or says nothing of locks. {@code pid} is null if unknown. */
  public Recording survey(@Nullable Long pid) throws RecordingException {
    forEachEvent(
        event -> {
          note(event);
          Consumer<WaitSink> unused = parse(event);
        });
    if (snapshots.count() > 0) {
      forEachEvent(
          event -> {
            if (endsWithinBounds(event)) {
              snapshots.learn(event);
            }
          });
    }
    contents.snapshots = snapshots.count();
    contents.pid = pid == null ? contents.pid : pid;
    contents.hasVirtualThreads |= snapshots.showVirtualThreads();
    return contents.describe(chunks, bounds, settings);
  }

  /** For how much of a span the collector had stopped the JVM, or stalled its threads. */
  public long pausedNanos(Span span) {
    return contents.machine.pausedNanos(span);
  }

  /** Follows the survey. */
  public void readInto(WaitSink sink) throws RecordingException {
    snapshots.rewind();
    forEachEvent(
        event -> {
          parse(event).accept(sink);
          if (endsWithinBounds(event)) {
            snapshots.add(event, sink);
          }
        });
    snapshots.finish(sink);
    if (!snapshots.areFromAgent()) {
      adapter.finish(lastEventAt, sink);
    }
  }

  private void forEachEvent(Consumer<RecordedEvent> action) throws RecordingException {
    forEachFile(
        recording -> {
          for (; recording.hasMoreEvents(); events++) {
            if (events % EVENTS_PER_PROGRESS == 0) {
              progress.accept(events);
            }
            action.accept(recording.readEvent());
          }
        });
  }

  private interface Reading {
    void read(RecordingFile recording) throws IOException;
  }

  private void forEachFile(Reading reading) throws RecordingException {
    for (Path file : content) {
      try (RecordingFile recording = new RecordingFile(file)) {
        reading.read(recording);
      } catch (IOException | RuntimeException | InternalError cause) {
        // The JDK's parser answers bad bytes with any of these.
        throw new RecordingException.Damaged(chunks.name(), cause);
      }
    }
  }

  /** An event may be stamped a moment outside its chunk, so a side that is open stays open. */
  private boolean endsWithinBounds(RecordedEvent event) {
    long end = Span.epochNanos(event.getEndTime());
    return (end > bounds.start() || bounds.start() == recorded.start())
        && (end <= bounds.end() || bounds.end() == recorded.end());
  }

  private void note(RecordedEvent event) {
    String type = event.getEventType().getName();
    boolean within = endsWithinBounds(event);
    lastEventAt = Math.max(lastEventAt, Span.epochNanos(event.getEndTime()));
    contents.hasVirtualThreads |=
        within && !type.startsWith(SnapshotEvents.SNAPSHOT) && Fields.isOnVirtualThread(event);
    adapter.note(event, within);
    // Versions that marked their counted waits had queues that a thread dump misleads about.
    snapshots.note(
        event, within && !(type.equals("jdk.ThreadDump") && adapter.marksCountedWaits()));
    if (contents.machine.note(event)) {
      settings.sawEvent(FileContents.PAUSE_EVENT);
    }
    switch (type) {
      case "queuelock.SiteStatistics" -> contents.hasStatistics = true;
      case "queuelock.Acquire", "queuelock.Timeout" -> contents.hasSamples = true;
      case "queuelock.Configuration" -> contents.addConfiguration(event);
      case "queuelock.ConfigurationChange" -> contents.addSwitch(event);
      case "queuelock.VirtualWaits" -> contents.hasVirtualThreads = true;
      case "jdk.JVMInformation" -> contents.addProcessId(event);
      case "jdk.ActiveSetting" -> settings.add(event);
      case "jdk.ActiveRecording" -> contents.addActiveRecording(event);
      case Recording.MONITOR_EVENT, Recording.PARK_EVENT -> settings.sawEvent(type);
      default -> {}
    }
  }

  /** Reads all of an event's fields, and returns what it adds to a sink. */
  private Consumer<WaitSink> parse(RecordedEvent event) {
    Span span = Fields.span(event);
    if (!endsWithinBounds(event)
        && (span.end() <= bounds.start() || span.start() >= bounds.end())) {
      return sink -> {};
    }
    Consumer<WaitSink> own = parseAgents(event);
    return snapshots.areFromAgent()
        ? own
        : own.andThen(adapter.parse(event, endsWithinBounds(event)));
  }

  private Consumer<WaitSink> parseAgents(RecordedEvent event) {
    return switch (endsWithinBounds(event) ? event.getEventType().getName() : "") {
      case "queuelock.SiteStatistics" -> adding(statisticsOf(event), WaitSink::addStatistics);

      // A Handoff is left out: it describes the same wait as an Acquire.
      case "queuelock.Acquire", "queuelock.Timeout" -> adding(sampleOf(event), WaitSink::addSample);
      case "jdk.VirtualThreadPinned" -> adding(pinningOf(event), WaitSink::addPinning);
      default -> sink -> {};
    };
  }

  private static <T> Consumer<WaitSink> adding(T parsed, BiConsumer<WaitSink, T> add) {
    return sink -> add.accept(sink, parsed);
  }

  private Statistics statisticsOf(RecordedEvent event) {
    Map<Measure, Long> figures = new EnumMap<>(Measure.class);
    for (Measure measure : Measure.values()) {
      figures.put(measure, Fields.number(event, measure.field));
    }
    Span covered = Fields.spanBefore(event, "coveredTime");
    return new Statistics(
        Fields.site(event),
        Fields.text(event, "kind", "unknown"),
        Fields.text(event, "algorithm", "unknown"),
        Fields.text(event, "configuration"),
        covered.nanos() == 0 ? covered : covered.within(bounds),
        figures,
        Fields.isSet(event, "partial"),
        Fields.number(event, "maxWait"),
        bucketsIn(Fields.text(event, "waitDistribution", "")),
        bucketsIn(Fields.text(event, "handoffDistribution", "")),
        Fields.text(event, "field"),
        Fields.isSet(event, "fair"));
  }

  /** Reads space-separated {@code nanos:count} pairs. */
  private static List<Bucket> bucketsIn(String pairs) {
    List<Bucket> buckets = new ArrayList<>();
    StringTokenizer numbers = new StringTokenizer(pairs, " :");
    while (numbers.hasMoreTokens()) {
      buckets.add(
          new Bucket(Long.parseLong(numbers.nextToken()), Long.parseLong(numbers.nextToken())));
    }
    return buckets;
  }

  private Pinning pinningOf(RecordedEvent event) {
    return new Pinning(
        stackOf(event).site(),
        1,
        event.getDuration().toNanos(),
        Fields.text(event, "pinnedReason"));
  }

  private Sample sampleOf(RecordedEvent event) {
    return new Sample(
        Fields.site(event),
        Fields.span(event),
        Fields.threadName(event),
        Fields.className(event, "lockClass"),
        Fields.number(event, "lockId"),
        0,
        stackOf(event));
  }

  private CallStack stackOf(RecordedEvent event) {
    RecordedStackTrace stack = event.getStackTrace();
    return stack == null ? CallStack.NONE : stacks.computeIfAbsent(stack, CallStack::of);
  }
}
