package io.queuelock.cli.internal.format;

import static io.queuelock.cli.internal.profile.Recordings.SECOND;
import static io.queuelock.cli.internal.profile.Recordings.read;
import static io.queuelock.cli.internal.profile.Recordings.write;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.queuelock.cli.internal.findings.Words;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Recordings.Acquire;
import io.queuelock.cli.internal.profile.Recordings.Configuration;
import io.queuelock.cli.internal.profile.Recordings.Holder;
import io.queuelock.cli.internal.profile.Recordings.Statistics;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import jdk.jfr.Event;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FormatsTest {
  @TempDir Path folder;

  @Test
  void textShowsTheTopSitesWithin110Columns() throws IOException {
    Statistics hot = new Statistics("A.a:1", 3 * SECOND);
    hot.waitDistribution = "1500:98 2500000:2";
    hot.handoffDistribution = "700:98 9000:2";
    hot.bypasses = 77;
    String text =
        TextReport.render(
            profile(hot, new Statistics("B.b:2", SECOND), new Holder("A.a:1", "H.h:3", SECOND)), 1);
    assertThat(text.replaceAll(" +", " "))
        .contains("3.00 s 75% 1,000 1.50 us 2.50 ms 1.00 s 0% 100% 700 ns 9.00 us 0 77\n")
        .contains("main holder: H.h:3 (33%", "--top 2 shows all", "Frequent bypasses")
        .doesNotContain("B.b:2 (monitor");
    assertThat(text).contains("A.a:1 (monitor, mcs, timed)");
    assertThat(text.lines().skip(1)).allMatch(line -> line.length() <= 110);
  }

  @Test
  void theVerdictAndTheFindingsComeFirstAndLightSitesAreFolded() throws IOException {
    Statistics hot = new Statistics("A.a:1", 200 * SECOND);
    hot.timeouts = 500;

    assertThat(TextReport.render(profile(hot, new Statistics("B.b:2", SECOND)), null))
        .startsWith("Locks look like")
        .containsSubsequence("Findings", "Threads lost", "and 1 more, with <1%")
        .doesNotContain("B.b:2");
  }

  @Test
  void aSiteWithShortWaitsIsNotSaidToHoldOnlyLongOnes() throws IOException {
    Statistics mixed = new Statistics("A.a:1", SECOND);
    mixed.partial = true;

    assertThat(TextReport.render(profile(mixed), 1))
        .contains("mcs, timed)")
        .doesNotContain("only waits above");
  }

  @Test
  void absentFiguresAreNeverZero() throws IOException {
    Profile profile = profile(new Statistics("A.a:1", SECOND).underJdkLocks());
    assertThat(TextReport.render(profile, 1).replaceAll(" +", " "))
        .contains("1.00 s - - - - 0 -\n");
    assertThat(JsonReport.render(profile, 1)).contains("\"spinNanos\":null", "\"timeouts\":0");
    assertThat(CsvReport.render(profile, 1))
        .contains("A.a:1,monitor,jdk,1000,0,,,,0,1000000000,,,");
  }

  @Test
  void noContentionComesWithWhatCouldBeMissed() throws IOException {
    assertThat(TextReport.render(profile(new Configuration("mcs")), 1))
        .contains("No contention", "jdk.ThreadPark", "thresholds");
  }

  @Test
  void namesStayText() throws IOException {
    String name = "=1+1,\"<script>\033[2J\233\n";
    Profile profile = profile(new Configuration(name), new Statistics(name, SECOND));
    assertThat(TextReport.render(profile, 1))
        .contains("<script>?[2J??")
        .doesNotContain("\033", "\233");
    assertThat(CsvReport.render(profile, 1))
        .hasLineCount(2)
        .contains("\n\"'=1+1,\"\"<script>?[2J??\",");
    String json = JsonReport.render(profile, 1);
    assertThat(json).doesNotContain("\033", "\233");
    JsonObject report = JsonParser.parseString(json).getAsJsonObject();
    assertThat(report.getAsJsonArray("sites").get(0).getAsJsonObject().get("site").getAsString())
        .isEqualTo(name);
    assertThat(CollapsedReport.path(List.of("a;b c\n", "d"))).isEqualTo("a_b_c?;d");
  }

  @Test
  void collapsedStacksEndAtTheWait() throws Exception {
    Profile profile = profile(new Statistics("A.a:1", SECOND), new Acquire("A.a:1"));
    assertThat(CollapsedReport.render(profile, 1))
        .matches("\\S+FormatsTest.profile;\\S+Recordings.write \\d{6,}\n");
  }

  @Test
  void aLambdasFrameHasNoAddress() throws Exception {
    Callable<Profile> lambda = () -> profile(new Statistics("A.a:1", SECOND), new Acquire("A.a:1"));
    assertThat(CollapsedReport.render(lambda.call(), 1))
        .contains(".FormatsTest$$Lambda.call;")
        .doesNotContain("0x");
  }

  @Test
  void timesRoundIntoTheNextUnit() {
    assertThat(List.of(0L, 999L, 999_600L, 12_345 * SECOND))
        .map(Words::time)
        .containsExactly("0 ns", "999 ns", "1.00 ms", "12300 s");
  }

  private Profile profile(Event... events) throws IOException {
    return read(write(folder.resolve("run.jfr"), events));
  }
}
