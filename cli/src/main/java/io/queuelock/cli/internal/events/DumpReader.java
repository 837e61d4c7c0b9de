package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.events.DumpParser.Dump;
import io.queuelock.cli.internal.files.DumpFile;
import io.queuelock.cli.internal.files.RecordingException;
import io.queuelock.cli.internal.files.Span;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.LongSummaryStatistics;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.LongBinaryOperator;
import java.util.function.ObjLongConsumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads files of thread dumps, which are taken to be of one JVM. */
public final class DumpReader {
  /** Each dump stands for the mean time between two, or for this if that is less. */
  private static final long SECOND = 1_000_000_000;

  private static final Pattern PROCESS_ID =
      Pattern.compile("(?:\\A|\"processId\": \")(\\d{1,10})(?::?\\R|\")");

  private final List<DumpFile> files;
  private final DumpParser parser = new DumpParser();
  private final Suspects suspects = new Suspects();
  private @Nullable Long pid;

  // The survey finds these.
  private long start;
  private long nanosPerDump;

  public DumpReader(List<DumpFile> files) {
    this.files = files;
  }

  /** The first pass. */
  public Recording survey() throws IOException {
    LongSummaryStatistics times = learn();
    int count = (int) times.getCount();
    start = times.getMin() - times.getMin() % SECOND;
    nanosPerDump = Math.max(SECOND, (times.getMax() - times.getMin()) / Math.max(1, count - 1));
    Path name = files.get(0).name();
    return Recording.ofDumps(
        files.size() == 1 ? name : Path.of(name + " and " + (files.size() - 1) + " more"),
        pid,
        new Span(start, start + count * nanosPerDump),
        count,
        "a thread dump is one instant, so only the numbers of threads are measured; times take the dumps as evenly spaced, and their clock as UTC");
  }

  /** The second pass. */
  public void readInto(WaitSink sink) throws IOException {
    read(sink, (from, time) -> from + nanosPerDump, thread -> true);
  }

  /** Adds the virtual threads to a recording that began at {@code began}, and has the others. */
  public void readVirtualThreadsInto(WaitSink sink, long began) throws IOException {
    learn();
    start = began;
    read(sink, Math::max, thread -> thread.isVirtual);
  }

  /** Returns the times of the dumps. */
  private LongSummaryStatistics learn() throws IOException {
    LongSummaryStatistics times = new LongSummaryStatistics();
    ThreadDumps dumps = new ThreadDumps();
    forEachDump(
        (dump, time) -> {
          times.accept(time);
          suspects.learn(dumps.snapshotOf(dump, new Span(time, time), time));
        });
    return times;
  }

  /**
   * {@code endOf} gives the end of the span that a dump stands for, from its start and its time.
   */
  private void read(WaitSink sink, LongBinaryOperator endOf, Predicate<DumpedThread> counts)
      throws IOException {
    ThreadDumps dumps = new ThreadDumps();
    List<StillWaiting> last = new ArrayList<>();
    forEachDump(
        (dump, time) -> {
          Span span = new Span(start, endOf.applyAsLong(start, time));
          start = span.end();
          Set<Long> ids =
              dump.threads().stream().filter(counts).map(it -> it.id).collect(Collectors.toSet());
          WaitGraph graph =
              new WaitGraph(
                  dumps.snapshotOf(dump, span, time).weighted(it -> ids.contains(it.id()) ? 1 : 0),
                  suspects);
          graph.addTo(sink);
          last.clear();
          graph.stillWaiting().stream().filter(it -> it.threads() > 0).forEach(last::add);
        });
    sink.addStillWaiting(last, WaitSink.NO_END);
  }

  private void forEachDump(ObjLongConsumer<Dump> action) throws IOException {
    for (DumpFile file : files) {
      String top = file.start();
      Matcher id = PROCESS_ID.matcher(top);
      pid = id.find() ? Long.valueOf(id.group(1)) : pid;
      boolean[] found = {false};
      Consumer<Dump> dumps =
          dump -> {
            found[0] = true;
            action.accept(
                dump, Span.epochNanos(Objects.requireNonNullElse(dump.time(), file.modified())));
          };
      try (BufferedReader text = file.open()) {
        if (top.contains("\"threadDump\"")) {
          dumps.accept(readJson(file, text));
        } else {
          parser.readText(text.lines(), dumps);
        }
      }
      if (!found[0]) {
        throw new RecordingException(
            file.name(),
            "has no thread in a known form; save the output of jstack or jcmd Thread.print");
      }
    }
  }

  private Dump readJson(DumpFile file, Reader text) throws RecordingException {
    try {
      return parser.readJson(text);
    } catch (RuntimeException cause) {
      // Gson answers a missing key, or one of another type, with any of several.
      throw new RecordingException.Damaged(file.name(), cause);
    }
  }
}
