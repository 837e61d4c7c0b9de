package io.queuelock.cli.internal.compare;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.cli.internal.files.Window;
import io.queuelock.cli.internal.profile.ProfileReader.Progress;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jfr.Event;
import jdk.jfr.Name;
import jdk.jfr.Timespan;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ComparisonTest {
  @TempDir Path folder;

  @Name("queuelock.SiteStatistics")
  static final class Statistics extends Event {
    String site;
    long contended = 1000;
    @Timespan long waitTime;
  }

  @Name("queuelock.Configuration")
  static final class Configuration extends Event {
    String label;
    String options;
    String version = "1";
    int cores = 2;
    long monitorSites = 100;
    long lockSites;

    Configuration(String lock) {
      label = lock;
      options = "lock=" + lock;
    }
  }

  private Path write(String name, Configuration configuration, long waitNanos) throws IOException {
    return write(name, configuration, Map.of("shop.Cart.add:7", waitNanos));
  }

  private Path write(String name, Configuration configuration, Map<String, Long> waits)
      throws IOException {
    Path file = folder.resolve(name + ".jfr");
    try (var recording = new jdk.jfr.Recording()) {
      recording.start();
      configuration.commit();
      waits.forEach(
          (site, nanos) -> {
            Statistics statistics = new Statistics();
            statistics.site = site;
            statistics.waitTime = nanos;
            statistics.commit();
          });
      recording.stop();
      recording.dump(file);
    }
    return file;
  }

  private Comparison compare(String baseline) throws IOException {
    return Comparison.of(List.of(folder), baseline, Window.WHOLE, Progress.NONE);
  }

  /** The same recording with another length, which a chunk's header has at byte 40. */
  private static Path lasting(int seconds, Path file) throws IOException {
    byte[] bytes = Files.readAllBytes(file);
    ByteBuffer.wrap(bytes).putLong(40, seconds * 1_000_000_000L);
    return Files.write(file, bytes);
  }

  @Test
  void groupsByLabelAndDividesByDuration() throws IOException {
    for (int i = 0; i < 3; i++) {
      lasting(10, write("a" + i, new Configuration("mcs"), (99 + i) * 10_000_000L));
      lasting(5, write("b" + i, new Configuration("jdk"), (99 + i) * 10_000_000L));
    }
    Comparison comparison = compare(null);
    assertThat(comparison.text())
        .containsPattern("wait ms/s +mcs +200 +100 +3 vs 3 +0.5 +0.48\\d+ to 0.51\\d+ +better")
        .doesNotContain("Warning");
    assertThat(comparison.json()).contains("\"baseline\":\"jdk\"", "shop.Cart.add:7");
    assertThat(compare("mcs").markdown()).contains("| worse |");
  }

  @Test
  void warnsOfUnlikeRunsAndCountsACopyOnce() throws IOException {
    Configuration other = new Configuration("mcs");
    other.cores = 8;
    other.version = "2";
    other.lockSites = 100;
    lasting(1, write("a", new Configuration("jdk"), 5));
    Files.copy(lasting(9, write("b", other, 5)), folder.resolve("c.jfr"));
    assertThat(compare(null).text())
        .contains(
            "core counts differ: 2, 8",
            "versions differ: 1, 2",
            "seconds differ: 1 to 9",
            "rewritten differ: 100 to 200",
            "too few recordings",
            "mcs has 1",
            "counts once (1 left out)");
  }

  @Test
  void followsMovedLinesAndGivesATotal() throws IOException {
    long milli = 1_000_000;
    lasting(
        1,
        write("a", new Configuration("jdk"), Map.of("A.a:10", 80 * milli, "A.a:12", 20 * milli)));
    lasting(
        1,
        write(
            "b",
            new Configuration("mcs"),
            Map.of("A.a:12", 40 * milli, "A.a:14", 2 * milli, "B.b:1", 8 * milli)));

    assertThat(compare(null).text())
        .containsPattern("Total of all sites\\s.*\\s.*\\s+wait ms/s +mcs +100 +50 ")
        .containsPattern("A.a:10\\s.*\\s.*\\s+wait ms/s +mcs +80 +40 ")
        .containsPattern("A.a:12\\s.*\\s.*\\s+wait ms/s +mcs +20 +2 ")
        .contains("A.a:10 is A.a:12 in mcs", "A.a:12 is A.a:14 in mcs");
  }

  @Test
  void aNewSiteComesFirst() throws IOException {
    long second = 1_000_000_000;
    lasting(1, write("a", new Configuration("jdk"), Map.of("A.a:1", 30 * second)));
    lasting(
        1, write("b", new Configuration("mcs"), Map.of("A.a:1", 30 * second, "B.b:2", 9 * second)));

    assertThat(compare(null).text())
        .contains("A new site: B.b:2 has 9000 ms")
        .containsSubsequence("Total of all sites", "B.b:2", "A.a:1")
        .doesNotContain("no difference found");
  }

  @Test
  void tellsWhichFileItIsReading() throws IOException {
    write("a", new Configuration("jdk"), 5);
    write("b", new Configuration("mcs"), 5);
    List<String> heard = new ArrayList<>();
    Comparison.of(
        List.of(folder),
        null,
        Window.WHOLE,
        (file, files, events) -> heard.add(file + " of " + files));
    assertThat(heard).containsExactly("1 of 2", "2 of 2");
  }

  @Test
  void oneLabelOrAnUnknownBaselineIsAnError() throws IOException {
    write("a", new Configuration("jdk"), 5);
    assertThatThrownBy(() -> compare(null))
        .hasMessageContaining("every recording has the label \"jdk\"");
    write("b", new Configuration("mcs"), 5);
    assertThatThrownBy(() -> compare("clh"))
        .hasMessageContaining("\"clh\"; --baseline takes one of \"jdk\", \"mcs\"");
  }

  @Test
  void theJvmsOfOneRoundAreOneSample() throws IOException {
    Map<String, List<Path>> recordings = new HashMap<>();
    for (String lock : List.of("jdk", "mcs")) {
      for (int jvm = 0; jvm < 3; jvm++) {
        Path file =
            write(
                lock + "-recording." + jvm,
                new Configuration(lock),
                jvm == 0 ? 1_000_000_000 : jvm);
        recordings
            .computeIfAbsent(lock, arm -> new ArrayList<>())
            .add(jvm == 0 ? lasting(10, file) : file);
      }
    }
    List<Arm> arms = List.of(new Arm("jdk", null), new Arm("mcs", "-javaagent:q.jar"));
    Verdict verdict =
        Verdict.of(
            Experiments.CIRCUMSTANCES,
            arms,
            List.of(new Metric("rate", true)),
            List.of(),
            recordings);

    assertThat(List.of(verdict.text(), compare(null).text()))
        .allSatisfy(text -> assertThat(text).containsPattern("wait ms/s +mcs +100 +100 +1 vs 1 "));
  }

  @Test
  void aVerdictShowsSitesAndSurvivesAMissingRecording() throws IOException {
    Map<String, List<Path>> recordings =
        Map.of(
            "base", List.of(write("a", new Configuration("jdk"), 5)),
            "mcs", List.of(write("b", new Configuration("mcs"), 5), folder.resolve("lost.jfr")));
    List<Arm> arms = List.of(new Arm("base", null), new Arm("mcs", "-javaagent:q.jar"));
    assertThat(
            Verdict.of(
                    Experiments.CIRCUMSTANCES,
                    arms,
                    List.of(new Metric("rate", true)),
                    List.of(),
                    recordings)
                .text())
        .contains("shop.Cart.add:7", "lost.jfr does not exist", "take the ratios as hints");
  }
}
