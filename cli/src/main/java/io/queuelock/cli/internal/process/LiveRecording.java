package io.queuelock.cli.internal.process;

import static java.util.Objects.requireNonNull;

import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.ProfileReader;
import io.queuelock.cli.internal.profile.ProfileReader.Progress;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;

/** A recording of lock waits in another JVM. Closing it leaves nothing there, or on disk. */
public final class LiveRecording implements Closeable {
  /** Without the agent, only these settings show the waits that have not ended. */
  public static final String THREAD_DUMPS = "thread-dumps.jfc";

  /** These show what holders do, and how busy the machine is. */
  public static final String ACTIVITIES = "activities.jfc";

  /** If this process is killed, the recording ends by itself so long after it should have. */
  private static final Duration GRACE = Duration.ofSeconds(30);

  private static final String FILE = "live.jfr";

  private final AttachedJvm jvm;
  private final SharedFolder folder;
  private boolean running;
  private long dueAt;

  private LiveRecording(AttachedJvm jvm) throws IOException {
    this.jvm = jvm;
    folder = SharedFolder.with(jvm.pid());
  }

  /** It has the events for waits, and those of {@code moreSettings}. */
  public static LiveRecording start(AttachedJvm jvm, Duration length, List<String> moreSettings)
      throws IOException {
    LiveRecording recording = new LiveRecording(jvm);
    try {
      recording.start(length, moreSettings);
      return recording;
    } finally {
      if (!recording.running) {
        recording.close();
      }
    }
  }

  private void start(Duration length, List<String> moreSettings) throws IOException {
    StringBuilder command = new StringBuilder("JFR.start name=" + name());
    for (String settings : List.of("queuelock.jfc", "jvm-waits.jfc")) {
      command.append(provide(settings));
    }
    for (String settings : moreSettings) {
      command.append(provide(settings));
    }
    command.append(" duration=" + length.plus(GRACE).toSeconds() + "s");
    String answer = jvm.execute(command + " filename=" + quoted(FILE));
    dueAt = System.nanoTime() + length.toNanos();
    running = answer.contains("Started recording");
    if (!running) {
      throw new IOException("process " + jvm.pid() + " cannot record: " + answer);
    }
  }

  private String provide(String settings) throws IOException {
    try (InputStream content = requireNonNull(LiveRecording.class.getResourceAsStream(settings))) {
      Files.copy(content, folder.here().resolve(settings));
    }
    return " settings=" + quoted(settings);
  }

  private String quoted(String file) {
    return "\"" + folder.there().resolve(file) + "\"";
  }

  private String name() {
    return String.valueOf(folder.here().getFileName());
  }

  /** Zero once it has had its length. */
  public Duration timeLeft() {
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
    return ProfileReader.readAs(Path.of("process " + jvm.pid()), finish(), progress);
  }

  private String stop() throws IOException {
    if (!running) {
      return "";
    }
    running = false;
    try {
      return jvm.isAlive() ? jvm.execute("JFR.stop name=" + name()) : "";
    } catch (IOException exiting) {
      return String.valueOf(exiting.getMessage());
    }
  }

  @Override
  public void close() throws IOException {
    stop();
    folder.close();
  }
}
