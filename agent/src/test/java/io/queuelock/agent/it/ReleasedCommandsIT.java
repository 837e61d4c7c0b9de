package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import programs.TinyService;
import programs.profile.EveryEvent;

/** A script for a release's commands still runs, and finds its keys and columns. */
@Tag("wide")
class ReleasedCommandsIT {
  // The count of runs makes ops vary, which an interval needs. The cost stays, and is not judged.
  private static final String BATCH =
      """
      case "$JAVA_TOOL_OPTIONS" in *lock=clh*) exit 1 ;; *lock=mcs*) ops=900 ;; *) ops=100 ;; esac
      %s || exit 1
      echo >> runs
      echo ops:$((ops + $(wc -l < runs))) cost:1
      """;

  @TempDir Path folder;

  @ForEveryRelease
  @EnabledOnOs(OS.LINUX)
  void eachCommandTakesItsFlags(Release release) throws Exception {
    release.copyTo(folder);
    Files.writeString(folder.resolve("service.sh"), "exec " + java(TinyService.class) + " $1");
    for (String line : release.list("commands")) {
      assertRuns(line.replace("PORT", freePort()));
    }
  }

  @ForEveryRelease
  @EnabledOnOs(OS.LINUX)
  void abWritesItsKeys(Release release) throws Exception {
    Files.writeString(folder.resolve("batch.sh"), BATCH.formatted(java(EveryEvent.class)));
    assertRuns(release.list("ab").get(0));

    Path out = folder.resolve("batch");
    JsonKeys.assertKept(
        release.list("results-keys"), Files.readString(out.resolve("results.json")));
    JsonKeys.assertKept(
        release.list("verdict-keys"), Files.readString(out.resolve("verdict.json")));
  }

  @ForEveryRelease
  void reportPrintsItsKeys(Release release) throws Exception {
    JsonKeys.assertKept(
        release.list("report-keys"),
        print(release, "report --format json recordings/mcs.jfr"),
        print(release, "report --format json recordings"));
  }

  @ForEveryRelease
  void comparePrintsItsKeys(Release release) throws Exception {
    JsonKeys.assertKept(
        release.list("compare-keys"), print(release, "compare --format json ab/recordings"));
  }

  @ForEveryRelease
  void theCsvBeginsWithItsColumns(Release release) throws Exception {
    String csv = print(release, "report --format csv recordings");
    assertThat(csv.lines().findFirst().orElseThrow().split(","))
        .startsWith(release.list("csv-columns").toArray(String[]::new));
  }

  /** Takes {@code STATUS ARGUMENTS}, and perhaps {@code -> FILES}. */
  private void assertRuns(String line) throws Exception {
    String[] sides = line.split(" -> ");
    String[] statusAndArguments = sides[0].split(" ", 2);
    Outcome outcome = Release.command(folder, statusAndArguments[1]);
    assertThat(outcome.status()).as("%s", outcome).hasToString(statusAndArguments[0]);
    if (sides.length > 1) {
      assertThat(sides[1].split(" ")).allSatisfy(file -> assertThat(folder.resolve(file)).exists());
    }
  }

  private static String print(Release release, String arguments) throws Exception {
    return Release.command(release.folder(), arguments).assertSuccess().stdout();
  }

  private static String java(Class<?> program) {
    return "'%s' -XX:TieredStopAtLevel=1 -cp '%s' %s"
        .formatted(Jdk.current().tool("java"), Jvm.location(program), program.getName());
  }

  private static String freePort() throws Exception {
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return String.valueOf(free.getLocalPort());
    }
  }
}
