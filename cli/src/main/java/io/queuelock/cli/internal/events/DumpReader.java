package io.queuelock.cli.internal.events;

import com.google.gson.JsonParseException;
import io.queuelock.cli.internal.events.DumpParser.Dump;
import io.queuelock.cli.internal.files.DumpFile;
import io.queuelock.cli.internal.files.RecordingException;
import io.queuelock.cli.internal.files.Span;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads files of thread dumps, which are taken to be of one JVM. */
public final class DumpReader {
  /** A dump is one instant, so the time that it stands for is only a convention. */
  private static final long NANOS_PER_DUMP = 1_000_000_000;

  private static final Pattern PROCESS_ID =
      Pattern.compile("(?:\\A|\"processId\": \")(\\d{1,10})(?::?\\R|\")");

  private final List<DumpFile> files;
  private final DumpParser parser = new DumpParser();
  private final Suspects suspects = new Suspects();
  private @Nullable Long pid;

  public DumpReader(List<DumpFile> files) {
    this.files = files;
  }

  /** The first pass. */
  public Recording survey() throws IOException {
    List<Span> spans = new ArrayList<>();
    forEachSnapshot(
        snapshot -> {
          spans.add(snapshot.span());
          suspects.learn(snapshot);
        });
    Path name = files.get(0).name();
    String note =
        "a thread dump has no times, so each of the %d counts as one second, and only averages of threads mean anything"
            .formatted(spans.size());
    return Recording.ofDumps(
        files.size() == 1 ? name : Path.of(name + " and " + (files.size() - 1) + " more"),
        pid,
        new Span(spans.get(0).start(), spans.get(spans.size() - 1).end()),
        spans.size(),
        note);
  }

  /** The second pass. */
  public void readInto(WaitSink sink) throws IOException {
    List<StillWaiting> last = new ArrayList<>();
    forEachSnapshot(
        snapshot -> {
          WaitGraph graph = new WaitGraph(snapshot, suspects);
          graph.addTo(sink);
          last.clear();
          last.addAll(graph.stillWaiting());
        });
    sink.addStillWaiting(last, WaitSink.NO_END);
  }

  /**
   * Adds the virtual threads to a recording that has the others. Each dump stands for the time
   * since the one before, and the first for that since {@code start}.
   */
  public void readVirtualThreadsInto(WaitSink sink, Instant start) throws IOException {
    List<StillWaiting> last = new ArrayList<>();
    for (boolean learns : new boolean[] {true, false}) {
      ThreadDumps dumps = new ThreadDumps();
      long[] before = {Span.epochNanos(start)};
      forEachDump(
          (file, dump) -> {
            long time =
                Math.max(
                    before[0], Span.epochNanos(Objects.requireNonNullElse(dump.time(), start)));
            Set<Long> virtual =
                dump.threads().stream()
                    .filter(it -> it.isVirtual)
                    .map(it -> it.id)
                    .collect(Collectors.toSet());
            Snapshot snapshot =
                dumps
                    .snapshotOf(dump, new Span(before[0], time), time)
                    .weighted(it -> virtual.contains(it.id()) ? 1 : 0);
            before[0] = time;
            if (learns) {
              suspects.learn(snapshot);
            } else {
              WaitGraph graph = new WaitGraph(snapshot, suspects);
              graph.addTo(sink);
              last.clear();
              last.addAll(graph.stillWaiting());
            }
          });
    }
    sink.addStillWaiting(last.stream().filter(it -> it.threads() > 0).toList(), WaitSink.NO_END);
  }

  private void forEachSnapshot(Consumer<Snapshot> action) throws IOException {
    ThreadDumps dumps = new ThreadDumps();
    long[] end = {0};
    forEachDump(
        (file, dump) -> {
          long time = Span.epochNanos(Objects.requireNonNullElse(dump.time(), file.modified()));
          long start = end[0] == 0 ? time - time % NANOS_PER_DUMP : end[0];
          end[0] = start + NANOS_PER_DUMP;
          action.accept(dumps.snapshotOf(dump, new Span(start, end[0]), time));
        });
  }

  private void forEachDump(BiConsumer<DumpFile, Dump> action) throws IOException {
    for (DumpFile file : files) {
      String start = file.start();
      Matcher id = PROCESS_ID.matcher(start);
      pid = id.find() ? Long.valueOf(id.group(1)) : pid;
      boolean[] found = {false};
      Consumer<Dump> dumps =
          dump -> {
            found[0] = true;
            action.accept(file, dump);
          };
      try (BufferedReader text = file.open()) {
        if (start.contains("\"threadDump\"")) {
          dumps.accept(parser.readJson(text));
        } else {
          parser.readText(text.lines(), dumps);
        }
      } catch (JsonParseException | IllegalStateException | ClassCastException cause) {
        throw new RecordingException.Damaged(file.name(), cause);
      }
      if (!found[0]) {
        throw new RecordingException(
            file.name(),
            "has no thread in a known form; save the output of jstack or jcmd Thread.print");
      }
    }
  }
}
