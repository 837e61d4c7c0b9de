package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.events.WaitSink.Blame;
import io.queuelock.cli.internal.events.WaitSink.Bucket;
import io.queuelock.cli.internal.events.WaitSink.Pinning;
import io.queuelock.cli.internal.events.WaitSink.Statistics;
import io.queuelock.cli.internal.files.JvmChunks;
import io.queuelock.cli.internal.files.RecordingException;
import io.queuelock.cli.internal.files.Span;
import io.queuelock.common.internal.recording.WaitKinds;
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
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedStackTrace;
import jdk.jfr.consumer.RecordingFile;

/**
 * Turns one JVM's events into waits, in two passes. The survey finds whatever is wrong with the
 * file, so that a sink never gets a part of one. It also notes what the agent counted, which
 * decides whether one of the JVM's events counts, and may come later in the file.
 */
public final class RecordingReader {
  private static final int EVENTS_PER_PROGRESS = 100_000;

  /** The agent looks at waiting threads each second, and at the end of each chunk. */
  private static final long LOOK_NANOS = 1_500_000_000;

  private final JvmChunks chunks;
  private final Path content;
  private final Span recorded;
  private final Span bounds;
  private final LongConsumer progress;
  private final JvmWaits jvmWaits;
  private final Holds holds;
  private final HoldEvents holdEvents;
  private final FileContents contents = new FileContents();
  private final EventSettings settings;
  private final boolean marksCountedWaits;

  // The events of a chunk share their stack objects, which die with the chunk.
  private final Map<RecordedStackTrace, CallStack> stacks = new WeakHashMap<>();
  private long lastConfigurationAt;

  /** A chunk's header goes by the wall clock, which may be stepped, and its events do not. */
  private long lastEventAt;

  private long events;

  /** {@code content} has the chunks, of which the part within {@code bounds} counts. */
  public RecordingReader(JvmChunks chunks, Path content, Span bounds, LongConsumer progress)
      throws RecordingException {
    this.chunks = chunks;
    this.content = content;
    this.bounds = bounds;
    this.progress = progress;
    recorded = chunks.span();
    jvmWaits = new JvmWaits(bounds);
    holds = new Holds(contents.machine);
    holdEvents = new HoldEvents(holds, this::stackOf);
    try (RecordingFile recording = new RecordingFile(content)) {
      settings = new EventSettings(recording.readEventTypes());
    } catch (IOException | RuntimeException | InternalError cause) {
      throw new RecordingException.Damaged(chunks.name(), cause);
    }
    marksCountedWaits = settings.hasType("queuelock.CountedWait");
  }

  /** The first pass. Throws if the file is damaged, or says nothing of locks. */
  public Recording survey() throws RecordingException {
    forEachEvent(
        event -> {
          note(event);
          Consumer<WaitSink> unused = parse(event);
        });
    jvmWaits.longWaits.join();
    contents.hasVirtualThreads |= jvmWaits.dumps.showVirtualThreads();
    return contents.describe(chunks, bounds, settings);
  }

  /** The second pass. */
  public void readInto(WaitSink sink) throws RecordingException {
    forEachEvent(
        event -> {
          parse(event).accept(sink);
          holds.explainIfFull(sink);
        });
    holds.explain(sink);
    jvmWaits.addSightings(
        Math.max(lastConfigurationAt, Math.min(bounds.end(), lastEventAt) - LOOK_NANOS), sink);
  }

  private void forEachEvent(Consumer<RecordedEvent> action) throws RecordingException {
    try (RecordingFile recording = new RecordingFile(content)) {
      for (; recording.hasMoreEvents(); events++) {
        if (events % EVENTS_PER_PROGRESS == 0) {
          progress.accept(events);
        }
        action.accept(recording.readEvent());
      }
    } catch (IOException | RuntimeException | InternalError cause) {
      // The JDK's parser answers bad bytes with any of these.
      throw new RecordingException.Damaged(chunks.name(), cause);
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
    contents.hasVirtualThreads |= within && Fields.isOnVirtualThread(event);
    switch (type) {
      case "queuelock.SiteStatistics" -> {
        contents.hasStatistics = true;
        if (!marksCountedWaits) {
          jvmWaits.countedWholly(Fields.site(event));
        }
      }
      case "queuelock.Acquire", "queuelock.Timeout" -> contents.hasSamples = true;
      case "queuelock.Configuration" -> {
        contents.addConfiguration(event);
        if (within) {
          lastConfigurationAt = Math.max(lastConfigurationAt, Fields.span(event).start());
        }
      }
      case "queuelock.Waiting" -> {
        if (within) {
          jvmWaits.longWaits.add(Sighting.of(event));
        }
      }
      case "jdk.ThreadDump" -> {
        if (within && !marksCountedWaits) {
          jvmWaits.dumps.add(Fields.text(event, "result", ""), Fields.span(event).end());
        }
      }
      case "queuelock.ConfigurationChange" -> contents.addSwitch(event);
      case "queuelock.CountedWait" ->
          jvmWaits.counted(Fields.threadId(event), Fields.spanBefore(event, "waitTime"));
      case "queuelock.ReadWriteRelease" -> jvmWaits.readWriteHolds.add(event);
      case FileContents.PAUSE_EVENT -> {
        settings.sawEvent(type);
        contents.machine.addPause(Fields.span(event));
      }
      case "jdk.CPULoad" ->
          contents.machine.addLoad(
              Fields.span(event).end(),
              event.getFloat("machineTotal"),
              event.getFloat("jvmUser") + event.getFloat("jvmSystem"));
      case "jdk.CPUInformation" -> contents.machine.setProcessors(event.getInt("hwThreads"));
      case "queuelock.VirtualWaits" -> contents.hasVirtualThreads = true;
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
    String kind = JvmWaits.kindOf(event, this::stackOf);
    return holdEvents
        .parse(event)
        .andThen(kind == null ? parseOthers(event) : parseJvmWait(event, kind));
  }

  private Consumer<WaitSink> parseJvmWait(RecordedEvent event, String kind) {
    long thread = Fields.threadId(event);
    long previousOwner = Fields.threadId(event, "previousOwner");
    Sample parsed = jvmSampleOf(event);
    return sink -> {
      Sample wait = parsed.sampledEvery(settings.samplingInterval);
      if (jvmWaits.add(wait, kind, thread, sink)) {
        addConditions(wait, sink);
      }
      if (kind.equals(WaitKinds.MONITOR)) {
        holds.addMonitorEntry(thread, wait, previousOwner);
      } else if (kind.equals(WaitKinds.POOL) || kind.equals(WaitKinds.SEMAPHORE)) {
        holds.addPoolWait(thread, wait);
      }
    };
  }

  private void addConditions(Sample wait, WaitSink sink) {
    sink.addConditions(
        wait,
        contents.machine.pausedNanos(wait.span()),
        contents.machine.isBusyAt(wait.span().middle()));
  }

  private Consumer<WaitSink> parseOthers(RecordedEvent event) {
    return switch (endsWithinBounds(event) ? event.getEventType().getName() : "") {
      case "queuelock.SiteStatistics" -> adding(statisticsOf(event), WaitSink::addStatistics);
      case "queuelock.HolderStatistics" -> adding(blameOf(event), WaitSink::addBlame);
      // A Handoff is left out: it describes the same wait as an Acquire.
      case "queuelock.Acquire", "queuelock.Timeout" ->
          adding(
              sampleOf(event),
              (sink, wait) -> {
                sink.addSample(wait);
                addConditions(wait, sink);
              });
      case "queuelock.VirtualWaits" -> {
        String kind = Fields.text(event, "kind", WaitKinds.LOCK);
        yield adding(
            virtualSampleOf(event), (sink, waits) -> jvmWaits.addVirtual(waits, kind, sink));
      }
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

  private static Blame blameOf(RecordedEvent event) {
    return new Blame(
        Fields.site(event),
        Fields.text(event, "configuration"),
        Fields.span(event).end(),
        new Share<>(
            Fields.text(event, "holderSite", Fields.UNKNOWN), Fields.number(event, "waitTime")),
        Fields.number(event, "longHoldTime"));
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

  private static Sample virtualSampleOf(RecordedEvent event) {
    CallStack stack = CallStack.parse(Fields.text(event, "frames", ""));
    return new Sample(
        stack.site(),
        Fields.spanBefore(event, "coveredTime"),
        "(virtual threads)",
        null,
        0,
        0,
        stack,
        0,
        event.getDouble("threads"));
  }

  private Sample jvmSampleOf(RecordedEvent event) {
    CallStack stack = stackOf(event);
    return new Sample(
        stack.site(),
        Fields.span(event),
        Fields.threadName(event),
        Fields.className(event, event.hasField("monitorClass") ? "monitorClass" : "parkedClass"),
        0,
        Fields.number(event, "address"),
        stack);
  }

  private CallStack stackOf(RecordedEvent event) {
    RecordedStackTrace stack = event.getStackTrace();
    return stack == null ? CallStack.NONE : stacks.computeIfAbsent(stack, CallStack::of);
  }
}
