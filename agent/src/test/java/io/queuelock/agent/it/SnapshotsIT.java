package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import programs.incidents.Crowd;
import programs.incidents.Seeded;

/** The agent's snapshots find causes, stay small, and run none of the application's code. */
@Tag("wide")
class SnapshotsIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void anIncidentOfSeededPartsGetsItsCulpritAndAHealthyProgramNoAlarm() throws Exception {
    int count = Boolean.getBoolean("test.exhaustive") ? 20 : 5;
    String[] seeds =
        IntStream.rangeClosed(1, count).mapToObj(Integer::toString).toArray(String[]::new);
    Jvm.on(Jdk.newest(), folder).agent("").run(Seeded.class, seeds).assertSuccess();

    for (String seed : seeds) {
      Report report = Report.of(folder.resolve(seed + ".jfr"));
      boolean isSick = Seeded.isSick(Integer.parseInt(seed));
      assertThat(report.json().requiredAt("/verdict/locksAreTheLimit").asBoolean())
          .as("seed %s: %s", seed, report.findings())
          .isEqualTo(isSick);
      if (isSick) {
        assertThat(report.findings().get(0))
            .as("seed %s", seed)
            .contains("Seeded.culprit")
            .doesNotContain("innocent");
      }
    }
  }

  /** JDK 17's {@code ThreadInfo} would call {@code getId} by itself. */
  @Test
  void amongAThousandWaitersFewStacksAreTakenAndNoOverrideIsCalled() throws Exception {
    Outcome outcome = Jvm.on(Hosting.jdk(17), folder).agent("record=r.jfr").run(Crowd.class);

    assertThat(outcome.assertSuccess().stdout()).isEqualTo("calls=0\n");
    assertThat(Recorded.in(folder.resolve("r.jfr")).named("Snapshot").all())
        .isNotEmpty()
        .allMatch(snapshot -> snapshot.getInt("threads") <= 64);
    Report report = Report.of(folder.resolve("r.jfr"));
    assertThat(report.findings().get(0)).contains("sleeping", "Crowd$Worker.run");
    assertThat(report.json().requiredAt("/otherWaits/0/stillWaiting").asInt())
        .isEqualTo(Crowd.WAITERS);
  }
}
