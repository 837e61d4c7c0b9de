package io.queuelock.cli.internal.command;

import io.queuelock.cli.internal.ab.Slots;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of {@code ab} that apply only to a running JVM. */
final class LiveOptions {
  static final List<String> NAMES =
      List.of("--total", "--slot", "--pause", "--per-site", "--sites");

  @Option(
      names = "--pid",
      paramLabel = "PID",
      description =
          "In place of COMMAND: switch locks inside this JVM, after attach or with control=on.")
  @Nullable Long pid;

  @Option(
      names = "--total",
      paramLabel = "COMMAND",
      description =
          "With --pid, in place of --load: a shell command that prints a running total, such as requests served, or jmx:OBJECT_NAME/ATTRIBUTE.")
  @Nullable String total;

  @Option(
      names = "--slot",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "With --total: how long each arm is measured at a time. Default: 1s.")
  Duration slot = Duration.ofSeconds(1);

  @Option(
      names = "--pause",
      paramLabel = "TIME",
      converter = DurationConverter.class,
      description = "With --pid: the untimed pause after each switch. Default: 200ms.")
  Duration pause = Duration.ofMillis(200);

  @Option(
      names = "--per-site",
      description = "With --pid: try the hottest sites one at a time, and write a config file.")
  boolean perSite;

  @Option(
      names = "--sites",
      paramLabel = "N",
      description = "With --per-site: how many sites to try. Default: 4.")
  int sites = 4;

  Slots.Timing timing() {
    return new Slots.Timing(total, slot, pause);
  }
}
