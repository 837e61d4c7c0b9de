package io.queuelock.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.profile.Recordings;
import io.queuelock.cli.internal.profile.Recordings.Statistics;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ReportCommandTest {
  @TempDir Path folder;

  @Test
  void explainsItself() {
    assertThat(Outcome.of("report", "--help").stdout()).contains("--format");
    assertThat(Outcome.of("help", "report").stdout()).contains("--format");
    assertThat(Outcome.of().stdout()).contains("Usage:", "compare");
  }

  @Test
  void reportsAFolderAsCsv() throws IOException {
    Recordings.write(folder.resolve("run.jfr"), new Statistics("A.a:1", Recordings.SECOND));

    assertThat(Outcome.of("report", "--format=csv", folder.toString()).stdout())
        .startsWith("site,kind,")
        .contains("\nA.a:1,");
  }

  @Test
  void namesEachMistakeInOneLineAndOverwritesNoRecording() throws IOException {
    Path file =
        Recordings.write(folder.resolve("run.jfr"), new Statistics("A.a:1", Recordings.SECOND));
    String all = folder.toString();

    assertRefused(1, "gone.jfr does not exist", "report", "gone.jfr");
    assertRefused(2, "--top takes 1 or more", "report", "--top=0", "gone.jfr");
    assertRefused(1, "one of the recordings", "report", all, "--html=" + file);
    assertRefused(1, "one of the recordings", "compare", all, "--html=" + file);
    assertRefused(1, "does not exist", "report", all, "--html=" + folder.resolve("no/run.html"));
  }

  private static void assertRefused(int status, String reason, String... words) {
    Outcome outcome = Outcome.of(words);
    assertThat(outcome.status()).as("%s", outcome).isEqualTo(status);
    assertThat(outcome.stderr()).hasLineCount(1).contains(reason);
    assertThat(outcome.stdout()).isEmpty();
  }

  @Test
  void noFailureIsToldByABarePath() {
    assertThat(Main.describe(new AccessDeniedException("/proc/1/maps")))
        .startsWith("cannot use /proc/1/maps: access is denied");
  }
}
