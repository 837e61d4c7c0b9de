package io.queuelock.cli.internal.process;

import static java.util.Objects.requireNonNull;

import io.queuelock.cli.internal.files.DumpFile;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.ProfileReader;
import io.queuelock.cli.internal.profile.ProfileReader.Progress;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/** A recording of lock waits in another JVM. Closing it leaves nothing there, or on disk. */
public final class LiveRecording implements Closeable {
  /**
   * The time between dumps is this plus a number of steps. So it is never a round figure, as most
   * programs' own periods are. Dumps that fell into step with a holder could miss every hold.
   */
  private static final long SHORTEST_PERIOD_NANOS = 71_000_000;

  private static final long PERIOD_STEP_NANOS = 50_000_000;

  /**
   * A byte of a dump stops the JVM for about 20 ns, so this makes the stops a fiftieth of the time.
   */
  private static final long PERIOD_NANOS_PER_BYTE = 1000;

  private static final int FEWEST_DUMPS = 3;
  private static final double MOST_DUMP_BYTES = 250e6;

  private static final Duration TICK = Duration.ofMillis(230);

  /** If this process is killed, the recording ends by itself so long after it should have. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  private static final String FILE = "live.jfr";

  private final AttachedJvm jvm;
  private final Duration length;
  private final SharedFolder folder;

  /** The files of the JFR recordings that run for this one. */
  private final List<String> running = new ArrayList<>();

  private long dueAt;

  private boolean hasVirtualThreads;
  private final List<DumpFile> virtualDumps = new ArrayList<>();

  private LiveRecording(AttachedJvm jvm, Duration length) throws IOException {
    this.length = length;
    this.jvm = jvm;
    folder = SharedFolder.with(jvm.pid());
  }

  /**
   * If the JVM has no agent that takes snapshots, the recording gets thread dumps in their place.
   */
  public static LiveRecording start(AttachedJvm jvm, Duration length) throws IOException {
    LiveRecording recording = new LiveRecording(jvm, length);
    try {
      recording.begin();
      return recording;
    } catch (IOException | RuntimeException failed) {
      recording.close();
      throw failed;
    }
  }

  private void begin() throws IOException {
    startRecording(FILE, provide("queuelock.jfc", "") + provide("machine.jfc", ""));
    // This lists only the event types that the JVM has, and the agent adds its own as JFR starts.
    if (!jvm.execute("JFR.check verbose=true name=" + nameOf(FILE))
        .contains("queuelock.Snapshot")) {
      String dump = jvm.execute("Thread.print");
      hasVirtualThreads = dump.contains("\n\"VirtualThread-un");
      long period = periodOf(dump.length(), length);
      // Recordings share their events, so the first gets those of the second.
      startRecording("dumps.jfr", provide("without-agent.jfc", period / 1_000_000 + " ms"));
    }
    dueAt = System.nanoTime() + length.toNanos();
  }

  /** Spaces dumps of this size so that they cost the JVM little, and do not fill the disk. */
  static long periodOf(long bytes, Duration length) {
    double nanosPerByte = Math.max(PERIOD_NANOS_PER_BYTE, length.toNanos() / MOST_DUMP_BYTES);
    long affordable =
        (long) Math.min(bytes * nanosPerByte, length.toNanos() / (double) FEWEST_DUMPS);
    long steps = Math.round((affordable - SHORTEST_PERIOD_NANOS) / (double) PERIOD_STEP_NANOS);
    return SHORTEST_PERIOD_NANOS + Math.max(0, steps) * PERIOD_STEP_NANOS;
  }

  private void startRecording(String file, String settings) throws IOException {
    String answer =
        jvm.execute(
            "JFR.start name=%s%s duration=%ss filename=%s"
                .formatted(nameOf(file), settings, length.plus(GRACE).toSeconds(), quoted(file)));
    if (!answer.contains("Started recording")) {
      throw new IOException("process " + jvm.pid() + " cannot record: " + answer);
    }
    running.add(file);
  }

  private String provide(String settings, String period) throws IOException {
    try (InputStream content = requireNonNull(LiveRecording.class.getResourceAsStream(settings))) {
      String text = new String(content.readAllBytes(), StandardCharsets.UTF_8);
      Files.writeString(folder.here().resolve(settings), text.replace("PERIOD", period));
    }
    return " settings=" + quoted(settings);
  }

  private String quoted(String file) {
    return "\"" + folder.there().resolve(file) + "\"";
  }

  private String nameOf(String file) {
    return folder.here().getFileName() + "-" + file;
  }

  /**
   * Waits until the recording has had its length or its JVM has ended, and returns false if a
   * signal came first. {@code progress} hears of the time that is left.
   */
  public boolean await(Interruption interruption, Consumer<Duration> progress)
      throws IOException, InterruptedException {
    for (Duration left = timeLeft(); !left.isZero() && jvm.isAlive(); left = timeLeft()) {
      progress.accept(left);
      Duration pause = hasVirtualThreads ? dumpVirtualThreads() : TICK;
      if (interruption.comesWithin(Collections.min(List.of(pause, timeLeft())))) {
        return false;
      }
    }
    return true;
  }

  /** The JVM's other dumps leave them out. Returns the time until the next such dump. */
  private Duration dumpVirtualThreads() throws IOException {
    String name = "virtual-" + virtualDumps.size() + ".json";
    String answer;
    try {
      answer = jvm.execute("Thread.dump_to_file -format=json " + quoted(name));
    } catch (IOException exiting) {
      // The recording's own end says what has become of the JVM.
      return TICK;
    }
    Path file = folder.here().resolve(name);
    if (!Files.exists(file)) {
      throw new IOException(
          "process " + jvm.pid() + " did not dump its virtual threads: " + answer);
    }
    virtualDumps.add(new DumpFile(Path.of("process " + jvm.pid()), file, Instant.now()));
    return TICK.plusNanos(periodOf(Files.size(file), length));
  }

  private Duration timeLeft() {
    return Duration.ofNanos(Math.max(0, dueAt - System.nanoTime()));
  }

  /** Stops the recording, and returns its file. A JVM that exits in good order has written that. */
  public Path finish() throws IOException {
    String answer = stop();
    Path file = folder.here().resolve(FILE);
    if (!Files.exists(file) || Files.size(file) == 0) {
      throw new IOException(
          jvm.isAlive()
              ? "process " + jvm.pid() + " did not write its recording: " + answer
              : "process "
                  + jvm.pid()
                  + " ended without writing its recording; record= survives that");
    }
    return file;
  }

  /** Stops the recording, if it still runs, and reads it. */
  public Profile read(Progress progress) throws IOException {
    return ProfileReader.readProcess(jvm.pid(), finish(), virtualDumps, progress);
  }

  private String stop() {
    StringBuilder answers = new StringBuilder();
    for (String file : running) {
      try {
        answers.append(jvm.isAlive() ? jvm.execute("JFR.stop name=" + nameOf(file)) : "");
      } catch (IOException exiting) {
        answers.append(exiting.getMessage());
      }
    }
    running.clear();
    return answers.toString();
  }

  @Override
  public void close() throws IOException {
    stop();
    folder.close();
  }
}
