package io.queuelock.agent.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.io.TempDir;
import programs.profile.RuledSites;

/** What users stored with a release opens whole, and gives the figures that it gave then. */
class StoredFilesIT {
  @ForEveryRelease
  void recordingsAndAbResultsGiveTheirFigures(Release release) throws Exception {
    for (String line : release.list("figures")) {
      String[] fileAndCommand = line.split(" ", 2);
      String name = fileAndCommand[0];
      String released = Files.readString(release.folder().resolve("figures").resolve(name));
      String now = Release.command(release.folder(), fileAndCommand[1]).assertSuccess().stdout();
      if (name.endsWith(".json")) {
        ObjectMapper json = new ObjectMapper();
        JsonFigures.assertKept(name, json.readTree(released), json.readTree(now));
      } else if (name.endsWith(".csv")) {
        assertRowsKept(name, released.lines().toList(), now.lines().toList());
      } else {
        assertThat(now.lines()).as(name).containsSubsequence(released.lines().toList());
      }
    }
  }

  @ForEveryRelease
  void theConfigFileHasItsEffects(Release release, @TempDir Path folder) throws Exception {
    release.copyTo(folder);
    Release.jvm(folder)
        .agent("config=config/every-key.properties")
        .run(RuledSites.class)
        .assertSuccess();
    Recorded recorded = Recorded.in(folder.resolve("configured.jfr"));

    String options = recorded.named("Configuration").all().get(0).getString("options");
    assertThat(effects(release, "option "))
        .isNotEmpty()
        .allSatisfy(option -> assertThat("," + options + ",").contains("," + option + ","));
    assertThat(recorded.named("SiteStatistics").all())
        .map(event -> event.getString("site") + " " + event.getString("algorithm"))
        .map(site -> site.replaceAll("^programs\\.profile\\.|:\\d+", ""))
        .hasSameElementsAs(effects(release, "site "));
  }

  /** Most of the JDK's events would, and so would an absolute path. */
  @ForEveryRelease
  void noFileTellsOfTheMachineThatMadeIt(Release release) throws Exception {
    try (Stream<Path> files = Files.walk(release.folder())) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        assertThat(Files.readString(file, ISO_8859_1).lines())
            .as("%s", file)
            .noneMatch(line -> line.matches("(?s).*(record=|config=|-javaagent:)(/|\\w:\\\\).*"));
        if (file.toString().endsWith(".jfr")) {
          assertThat(RecordingFile.readAllEvents(file))
              .map(event -> event.getEventType().getName())
              .as("%s", file)
              .allMatch(name -> name.matches("queuelock\\..*|jdk\\.(JavaMonitorEnter|ThreadPark)"));
        }
      }
    }
  }

  /** Rows may be added anywhere, and columns at the end. */
  private static void assertRowsKept(String name, List<String> released, List<String> now) {
    assertThat(now)
        .map(
            row ->
                released.stream()
                    .filter(old -> (row + ",").startsWith(old + ","))
                    .findFirst()
                    .orElse(row))
        .as(name)
        .startsWith(released.get(0))
        .containsSubsequence(released);
  }

  private static List<String> effects(Release release, String prefix) throws Exception {
    return release.list("config-effects").stream()
        .filter(line -> line.startsWith(prefix))
        .map(line -> line.substring(prefix.length()))
        .toList();
  }
}
