package io.queuelock.jfr.internal.read;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Consumer;
import java.util.function.LongConsumer;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedStackTrace;
import jdk.jfr.consumer.RecordingFile;

/**
 * Reads one recording into the totals. It takes two passes, since whether one of the JVM's events
 * counts depends on the agent's, which may come later in the file.
 */
final class RecordingReader {
  private static final int EVENTS_PER_PROGRESS = 100_000;

  /** The agent looks at waiting threads each second, and at the end of each chunk. */
  private static final long LOOK_NANOS = 1_500_000_000;

  private final Run run;
  private final Path content;
  private final Span recorded;
  private final Span bounds;
  private final Totals totals;
  private final JvmWaits jvmWaits;
  private final FileContents contents = new FileContents();
  private final EventSettings settings;
  private final boolean marksCountedWaits;
  // The events of a chunk share their stack objects, which die with the chunk.
  private final Map<RecordedStackTrace, CallStack> stacks = new WeakHashMap<>();
  private boolean hasJvmWaits;
  private long lastConfigurationAt;
  private long events;

  /** {@code content} has the run's chunks, of which the part within {@code bounds} counts. */
  RecordingReader(Run run, Path content, Span bounds, Totals totals) throws DamagedException {
    this.run = run;
    this.content = content;
    this.totals = totals;
    this.bounds = bounds;
    recorded = run.span();
    jvmWaits = new JvmWaits(totals, bounds);
    try (RecordingFile recording = new RecordingFile(content)) {
      settings = new EventSettings(recording.readEventTypes());
    } catch (IOException | RuntimeException | InternalError cause) {
      throw new DamagedException(run.name(), cause);
    }
    marksCountedWaits = settings.hasType("queuelock.CountedWait");
  }

  /**
   * Returns the recording's description.
   *
   * @throws NoFiguresException if it is whole, but says nothing of locks
   */
  Recording read(LongConsumer progress) throws RecordingException {
    forEachEvent(progress, this::addFirst);
    Recording recording = contents.describe(run, bounds, settings);
    jvmWaits.longWaits.join();
    if (hasJvmWaits) {
      forEachEvent(progress, this::addSecond);
    }
    jvmWaits.addSightings(Math.max(lastConfigurationAt, bounds.end() - LOOK_NANOS));
    return recording;
  }

  private void forEachEvent(LongConsumer progress, Consumer<RecordedEvent> action)
      throws RecordingException {
    try (RecordingFile recording = new RecordingFile(content)) {
      for (; recording.hasMoreEvents(); events++) {
        if (events % EVENTS_PER_PROGRESS == 0) {
          progress.accept(events);
        }
        action.accept(recording.readEvent());
      }
    } catch (IOException | RuntimeException | InternalError cause) {
      // The JDK's parser answers bad bytes with any of these.
      throw new DamagedException(run.name(), cause);
    }
  }

  /** An event may be stamped a moment outside its chunk, so a side that is open stays open. */
  private boolean endsWithinBounds(RecordedEvent event) {
    long end = Span.of(event).end();
    return (end > bounds.start() || bounds.start() == recorded.start())
        && (end <= bounds.end() || bounds.end() == recorded.end());
  }

  private void addFirst(RecordedEvent event) {
    String type = event.getEventType().getName();
    switch (type) {
      case "queuelock.SiteStatistics" -> {
        contents.hasStatistics = true;
        if (!marksCountedWaits) {
          jvmWaits.countedWholly(Fields.site(event));
        }
      }
      case "queuelock.Acquire", "queuelock.Timeout" -> contents.hasSamples = true;
      case "queuelock.Configuration" -> contents.addConfiguration(event);
      case "queuelock.ConfigurationChange" -> contents.addSwitch(event);
      case "queuelock.CountedWait" -> jvmWaits.counted.add(event);
      case "queuelock.ReadWriteRelease" -> jvmWaits.readWriteHolds.add(event);
      case "jdk.ActiveSetting" -> settings.add(event);
      case "jdk.ActiveRecording" -> contents.addActiveRecording(event);
      case JvmWaits.MONITOR_EVENT, JvmWaits.PARK_EVENT -> {
        settings.sawEvent(type);
        hasJvmWaits |= JvmWaits.kindOf(event) != null;
      }
      default -> {}
    }
    if (endsWithinBounds(event)) {
      count(type, event);
    }
  }

  private void count(String type, RecordedEvent event) {
    switch (type) {
      case "queuelock.SiteStatistics" ->
          totals.addSiteStatistics(event, Span.before(event, "coveredTime"), bounds);
      case "queuelock.HolderStatistics" -> totals.addHolderStatistics(event);
      // A Handoff is left out: it describes the same wait as an Acquire.
      case "queuelock.Acquire", "queuelock.Timeout" -> totals.addSample(sampleOf(event));
      case "queuelock.Configuration" ->
          lastConfigurationAt = Math.max(lastConfigurationAt, Span.of(event).start());
      case "queuelock.Waiting" -> jvmWaits.longWaits.add(Sighting.of(event));
      case "jdk.ThreadDump" -> {
        if (!marksCountedWaits) {
          jvmWaits.dumps.add(event);
        }
      }
      case "jdk.VirtualThreadPinned" ->
          totals.addPinning(
              new Pinning(
                  stackOf(event).site(),
                  1,
                  event.getDuration().toNanos(),
                  Fields.text(event, "pinnedReason")));
      default -> {}
    }
    totals.sawVirtualThread |= Fields.isOnVirtualThread(event);
  }

  private void addSecond(RecordedEvent event) {
    String kind = JvmWaits.kindOf(event);
    Span span = Span.of(event);
    if (kind != null && span.end() > bounds.start() && span.start() < bounds.end()) {
      jvmWaits.add(event, kind, stackOf(event));
    }
  }

  private Sample sampleOf(RecordedEvent event) {
    return new Sample(
        Fields.site(event),
        Span.of(event),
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
