package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import programs.incidents.Stuck;

/** Waits that never end are in the report. */
@Tag("wide")
class StuckIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  static Stream<Arguments> agents() {
    return Stream.of(Arguments.of(Jdk.current(), "jdk"), Arguments.of(Jdk.newest(), "mcs"));
  }

  @ParameterizedTest(name = "{0}, lock={1}")
  @MethodSource("agents")
  void theirTimeCountsAndTheirHoldersAreNamed(Jdk jdk, String lock) throws Exception {
    Outcome outcome = Jvm.on(jdk, folder).agent("record=r.jfr,lock=" + lock).run(Stuck.class);
    Map<String, Long> own = Recorded.measurements(outcome);
    long least = own.get("each");
    long most = (System.currentTimeMillis() + 1 - own.get("startedAtMillis")) * 1_000_000;

    Report report = Report.of(folder.resolve("r.jfr"));
    assertDeadlockAndWaiters(report);
    assertThat(report.topSite().required("waitNanos").asLong())
        .isBetween(Stuck.BEHIND_LEAK * least, Stuck.BEHIND_LEAK * most);
    // Such a wait is sampled, so each end of it is known only to within a snapshot's time.
    long error =
        2
            * Recorded.in(folder.resolve("r.jfr")).named("Snapshot").all().stream()
                .mapToLong(event -> event.getLong("coveredTime"))
                .max()
                .orElseThrow();
    assertThat(report.waitNanos("Stuck.compute"))
        .isBetween(Stuck.IN_MAP * (least - error), Stuck.IN_MAP * (most + error));
    assertThat(report.findings())
        .anyMatch(it -> it.startsWith("5 threads were still") && it.contains("by \"main\""));
    assertDeadlockAndWaiters(Report.of(withClockSteppedAhead(folder.resolve("r.jfr"))));
  }

  /** A chunk's header has its size at byte 8, and its length by the wall clock at byte 40. */
  private static Path withClockSteppedAhead(Path file) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(Files.readAllBytes(file));
    int last = 0;
    while (last + bytes.getLong(last + 8) < bytes.limit()) {
      last += (int) bytes.getLong(last + 8);
    }
    bytes.putLong(last + 40, bytes.getLong(last + 40) + 3_000_000_000L);
    return Files.write(file, bytes.array());
  }

  @OnSeveralJdks
  void withoutTheAgentTheLastThreadDumpShowsThem(Jdk jdk) throws Exception {
    Jvm.on(jdk, folder)
        .flags("-XX:StartFlightRecording:filename=r.jfr")
        .run(Stuck.class)
        .assertSuccess();

    assertDeadlockAndWaiters(Report.of(folder.resolve("r.jfr")));
  }

  @Test
  void takingTheAdviceEndsThem() throws Exception {
    Jvm.on(Jdk.current(), folder).agent("record=r.jfr").run(Stuck.class, "mended").assertSuccess();

    assertThat(Report.of(folder.resolve("r.jfr")).findings())
        .noneMatch(it -> it.contains("deadlock") || it.contains("still waiting"));
  }

  private static void assertDeadlockAndWaiters(Report report) {
    assertThat(report.findings().get(0))
        .startsWith("A deadlock")
        .containsPattern("\"order\" waits at \\S+ for \"restock\"")
        .containsPattern("\"restock\" waits at \\S+Stuck.restock:\\d+ for \"order\"");
    assertThat(report.findings())
        .anyMatch(it -> it.startsWith("5 threads were still waiting"))
        .anyMatch(it -> it.matches("3 threads were still waiting.* in \\S+Load.nap:.*"));
  }
}
