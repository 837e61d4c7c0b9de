package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import programs.incidents.Service;

/** {@code report --pid} and {@code top}, on JVMs that each test starts. */
@Tag("wide")
class RunningServiceIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  static Stream<Arguments> services() {
    return Stream.of(Arguments.of(Jdk.current(), true), Arguments.of(Jdk.newest(), false));
  }

  @ParameterizedTest(name = "{0}, agent: {1}")
  @MethodSource("services")
  void reportAndTopExplainAServiceAndLeaveNothingBehind(Jdk jdk, boolean agent) throws Exception {
    Set<Path> before = temporaryFolders();
    try (RunningJvm service =
        service(agent ? Jvm.on(jdk, folder).agent("") : Jvm.on(jdk, folder))) {
      Outcome outcome =
          run("report", "--pid", "" + service.pid(), "--duration=2s", "--format=json");
      Report report = new Report(new ObjectMapper().readTree(outcome.assertSuccess().stdout()));
      assertThat(outcome.stderr()).contains("recording process " + service.pid());
      assertThat(report.topSite().required("site").asText()).contains("Service.serve");
      assertThat(report.topSite().required("algorithms").toString())
          .contains(agent ? "mcs" : "jdk");
      assertThat(report.findings()).anyMatch(it -> it.startsWith("1 thread was still waiting"));

      String views =
          run("top", "" + service.pid(), "--interval=2s", "--count=2").assertSuccess().stdout();
      assertThat(views.split("\n\n"))
          .hasSize(2)
          .allSatisfy(
              view ->
                  assertThat(view)
                      .startsWith("process " + service.pid())
                      .containsPattern("% .* programs.incidents.Service.serve")
                      .contains("\"victim?[2J\" at programs.incidents.Service.useLeaked")
                      .doesNotContain("\033"));
      assertThat(service.jcmd("JFR.check")).contains("No available recordings");
      assertThat(service.finish().assertSuccess().stdout()).isEqualTo("ready\n");
    }
    assertThat(temporaryFolders()).isSubsetOf(before);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aSignalEndsTheRecordingAndStillGivesTheReport() throws Exception {
    Set<Path> before = temporaryFolders();
    try (RunningJvm service = service(Jvm.on(Jdk.current(), folder));
        RunningJvm report = start("report", "--pid", "" + service.pid(), "--duration=1h")) {
      report.awaitError("recording process");
      assertThat(service.jcmd("JFR.check")).contains("name=queuelock-");
      report.terminate();
      assertThat(report.finish().stdout()).contains("Service.serve");
      assertThat(service.jcmd("JFR.check")).contains("No available recordings");
    }
    assertThat(temporaryFolders()).isSubsetOf(before);
  }

  @Test
  void aServiceThatExitsMeanwhileIsStillReportedAndSaved() throws Exception {
    try (RunningJvm service = service(Jvm.on(Jdk.newest(), folder));
        RunningJvm report =
            start("report", "--pid", "" + service.pid(), "--duration=1h", "--save=kept.jfr")) {
      report.awaitError("recording process");
      // Only a thread dump shows the leaked lock, and JFR takes the first one when it pleases.
      Path soFar = folder.resolve("so-far.jfr");
      Instant deadline = Instant.now().plusSeconds(60);
      do {
        assertThat(Instant.now()).as("no thread dump was recorded").isBefore(deadline);
        service.jcmd("JFR.dump", "filename=" + soFar);
      } while (RecordingFile.readAllEvents(soFar).stream()
          .noneMatch(event -> event.getEventType().getName().equals("jdk.ThreadDump")));
      service.finish().assertSuccess();
      assertThat(report.finish().assertSuccess().stdout()).contains("Service.useLeaked");
    }
    assertThat(Report.of(folder.resolve("kept.jfr")).sites("Service.useLeaked")).isNotEmpty();
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aProcessThatIsNoJvmIsRefusedUnharmed() throws Exception {
    Process other = new ProcessBuilder("sleep", "60").start();
    try {
      Outcome outcome = run("top", "" + other.pid());
      assertThat(outcome.status()).isOne();
      assertThat(outcome.stderr()).contains("process " + other.pid() + " is not a HotSpot JVM");
      assertThat(other.isAlive()).isTrue();
    } finally {
      other.destroyForcibly().waitFor();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "report --pid 0, 1, there is no process 0",
    "report --pid 0 r.jfr, 2, --pid takes no FILE",
    "report --duration 1s r.jfr, 2, --duration needs --pid",
    "top 0 --interval 10ms, 2, not 10ms"
  })
  void aMistakeIsNamed(String words, int status, String message) throws Exception {
    Outcome outcome = run(words.split(" "));
    assertThat(outcome.status()).isEqualTo(status);
    assertThat(outcome.stderr()).contains(message);
  }

  private static RunningJvm service(Jvm jvm) throws Exception {
    RunningJvm service = jvm.start(Service.class);
    service.awaitOutput("ready");
    return service;
  }

  private RunningJvm start(String... words) throws IOException {
    return new Commands(folder).start(words);
  }

  private Outcome run(String... words) throws Exception {
    return new Commands(folder).run(words);
  }

  private static Set<Path> temporaryFolders() throws IOException {
    try (Stream<Path> files = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
      return files
          .filter(it -> it.getFileName().toString().matches("queuelock-\\d+"))
          .collect(Collectors.toSet());
    }
  }
}
