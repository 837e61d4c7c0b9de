package io.queuelock.agent.it;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.files.RecordingException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Instant;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordingFile;
import org.apache.commons.io.FileUtils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jmc.flightrecorder.JfrLoaderToolkit;
import programs.Hello;
import programs.Threads;
import programs.profile.DeadClasses;
import programs.profile.Steered;

/** {@code record=} is safe to leave on. */
@Tag("wide")
class ProductionRecordingIT {
  private static final String MONITOR = "Contested.enterMonitor";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @OnSeveralJdks
  void theFileStaysWithinMaxsizeAndSaysThatItWasTrimmed(Jdk jdk) throws Exception {
    try (RunningJvm child = jvm(jdk, "record=r.jfr,maxsize=3MB").start(Steered.class)) {
      child.tell("wait", "fill", "wait");
      child.finish().assertSuccess();
    }

    assertThat(Files.size(folder.resolve("r.jfr"))).isLessThanOrEqualTo(3 << 20);
    assertThat(report("r.jfr").contended(MONITOR)).isEqualTo(Steered.WAITS);
    assertThat(report("r.jfr").notes()).contains("was trimmed").doesNotContain("cut short");
  }

  @OnSeveralJdks
  void aDiskThatCannotHoldMaxsizeGetsAWarning(Jdk jdk) throws Exception {
    Outcome outcome = jvm(jdk, "record=r.jfr,maxsize=9000000GB,maxage=1d").run(Hello.class);

    assertThat(outcome.assertSuccess().stderr()).contains("MB free", "Lower maxsize", "maxage=24h");
    assertThat(report("r.jfr").notes()).doesNotContain("trimmed", "cut short");
  }

  @OnSeveralJdks
  void aCrashKeepsTheWaitsAndSoDoesARestart(Jdk jdk) throws Exception {
    Jvm jvm =
        jvm(jdk, "record=r.jfr")
            .flags(
                "-Xmx64m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:FlightRecorderOptions:repository=parts");
    try (RunningJvm child = jvm.start(Steered.class)) {
      child.tell("wait");
      awaitWaits("r.jfr", Steered.WAITS);
    }
    try (Stream<Path> repository = Files.list(folder.resolve("parts"))) {
      assertCutShort(Report.of(repository.findFirst().orElseThrow()));
    }
    assertCutShort(report("r.jfr"));
    assertThat(jdk.jfr(folder, "summary", "r.jfr")).contains("queuelock.SiteStatistics");
    assertThat(JfrLoaderToolkit.loadEvents(folder.resolve("r.jfr").toFile()).hasItems()).isTrue();

    try (RunningJvm child = jvm.start(Steered.class)) {
      child.tell("wait", "wait");
      awaitWaits("r.jfr", 2 * Steered.WAITS);
      child.send("exhaust");
      assertThat(child.finish().status()).isEqualTo(3);
    }
    assertThat(report("r.jfr").contended(MONITOR)).isEqualTo(2 * Steered.WAITS);
    assertCutShort(report("r.jfr.1"));
  }

  @OnSeveralJdks
  void theAgentsOwnThreadsSleepWithoutEvents(Jdk jdk) throws Exception {
    try (RunningJvm child = jvm(jdk, "record=r.jfr").start(Steered.class)) {
      child.tell("wait");
      awaitWaits("r.jfr", Steered.WAITS);
      child.finish().assertSuccess();
    }

    Set<String> sleeps = Set.of("jdk.ThreadPark", "jdk.ThreadSleep", "jdk.JavaMonitorWait");
    assertThat(RecordingFile.readAllEvents(folder.resolve("r.jfr")))
        .filteredOn(
            event -> sleeps.contains(event.getEventType().getName()) && event.getThread() != null)
        .map(event -> String.valueOf(event.getThread().getJavaName()))
        .noneMatch(thread -> thread.startsWith("queuelock-"));
  }

  @OnSeveralJdks
  void itHoldsNoSecrets(Jdk jdk) throws Exception {
    Jvm jvm =
        jvm(jdk, "record=r.jfr")
            .environment("DB_PASSWORD", "hunter2")
            .flags("-Dapi.token=hunter3", "-XX:OnError=hunter4");
    try (RunningJvm child = jvm.start(Steered.class, "--key=hunter5")) {
      child.tell("throw");
      child.finish().assertSuccess();
    }

    assertThat(Files.readString(folder.resolve("r.jfr"), ISO_8859_1)).doesNotContain("hunter");
    assertThat(RecordingFile.readAllEvents(folder.resolve("r.jfr")))
        .noneMatch(event -> event.getEventType().getName().equals("jdk.SystemProcess"))
        .noneMatch(event -> event.toString().contains("hunter"));
  }

  @OnSeveralJdks
  void itGoesOnAfterACleanerHasRemovedJfrsFiles(Jdk jdk) throws Exception {
    Jvm jvm = jvm(jdk, "record=r.jfr").flags("-XX:FlightRecorderOptions:repository=parts");
    try (RunningJvm child = jvm.start(Steered.class)) {
      child.tell("wait");
      awaitWaits("r.jfr", Steered.WAITS);
      FileUtils.deleteDirectory(folder.resolve("parts").toFile());
      child.awaitError("were removed");
      awaitReport("r.jfr", report -> report.notes().contains("has a gap from"));
      child.tell("wait");
      child.finish().assertSuccess();
    }
    assertThat(report("r.jfr").contended(MONITOR)).isEqualTo(2 * Steered.WAITS);
    assertThat(report("r.jfr").notes()).contains("has a gap from");
  }

  @OnSeveralJdks
  void dumpsAndOtherRecordingsChangeNoFigure(Jdk jdk) throws Exception {
    try (RunningJvm child = jvm(jdk, "record=r.jfr").start(Steered.class)) {
      child.tell("wait");
      assertThat(child.jcmd("JFR.dump", "name=1")).contains("Dumped");
      child.tell("disable", "wait");
      assertThat(child.jcmd("JFR.dump", "name=1", "filename=r.jfr")).contains("Dumped");
      child.tell("wait");
      child.finish().assertSuccess();
    }

    assertThat(report("r.jfr").contended(MONITOR)).isEqualTo(3 * Steered.WAITS);
    assertThat(report("r.jfr").notes()).doesNotContain("incomplete");
    assertThat(Report.of(folder).contended(MONITOR)).isEqualTo(3 * Steered.WAITS);
    assertThat(Report.of(folder).notes()).contains("counts once");
  }

  @OnSeveralJdks
  void aRecordingThatAnotherHasThinnedSaysSo(Jdk jdk) throws Exception {
    try (RunningJvm child =
        jvm(jdk, "").flags("-XX:StartFlightRecording:filename=r.jfr").start(Steered.class)) {
      child.tell("wait", "disable", "wait");
      child.finish().assertSuccess();
    }

    assertThat(report("r.jfr").notes()).contains("had disabled queuelock.SiteStatistics");
  }

  @Test
  void anotherJvmWithTheSameNameDestroysNothing() throws Exception {
    Jdk jdk = Jdk.current();
    Jvm jvm =
        Jvm.on(jdk, folder)
            .environment("JAVA_TOOL_OPTIONS", "\"-javaagent:" + Jvm.agentJar() + "=record=r.jfr\"");
    try (RunningJvm first = jvm.start(Steered.class)) {
      // Closing the file drops every lock that the process has on it.
      first.tell("wait", "read");
      try (RunningJvm second = jvm.start(Steered.class)) {
        second.tell("wait", "wait");
        assertThat(second.finish().stderr()).contains("Another JVM is recording");
        assertThat(report("r-" + second.pid() + ".jfr").contended(MONITOR))
            .isEqualTo(2 * Steered.WAITS);
      }
      first.finish().assertSuccess();
    }
    byte[] recorded = Files.readAllBytes(folder.resolve("r.jfr"));

    try (RunningJvm report = jvm.launch("-jar", Jvm.agentJar().toString(), "report", "r.jfr");
        RunningJvm version = jvm.launch("-version")) {
      assertThat(report.finish().assertSuccess().stdout()).contains(MONITOR);
      version.finish().assertSuccess();
    }
    assertThat(folder.resolve("r.jfr")).hasBinaryContent(recorded);
    assertThat(report("r.jfr").contended(MONITOR)).isEqualTo(Steered.WAITS);
  }

  @OnSeveralJdks
  void fromAndToChooseAPart(Jdk jdk) throws Exception {
    Instant between;
    try (RunningJvm child = jvm(jdk, "record=r.jfr").start(Steered.class)) {
      child.tell("wait");
      awaitWaits("r.jfr", Steered.WAITS);
      between = Instant.now();
      child.tell("wait", "wait");
      child.finish().assertSuccess();
    }

    assertThat(csv("--to " + between)).containsPattern("enterMonitor:\\d+,monitor,mcs,50,");
    assertThat(csv("--from " + between)).containsPattern("enterMonitor:\\d+,monitor,mcs,100,");
    assertThat(Release.command(folder, "report --from 1h r.jfr").stderr())
        .contains("has nothing between");
  }

  @Test
  void theCountersOfDeadClassesGoAndTheirWaitsStay() throws Exception {
    Jdk jdk = Jdk.current();
    try (RunningJvm child = jvm(jdk, "record=r.jfr").start(DeadClasses.class)) {
      child.awaitOutput("ready");
      Pattern row = Pattern.compile("(\\d+) +\\d+ +\\S+\\.RecordedSite\\s");
      assertThat(
              Threads.within(
                  20_000,
                  () -> {
                    Matcher counters = row.matcher(child.jcmd("GC.class_histogram"));
                    return counters.find() && Integer.parseInt(counters.group(1)) < 200;
                  }))
          .isTrue();
      child.finish().assertSuccess();
    }

    assertThat(
            Recorded.in(folder.resolve("r.jfr"))
                .named("SiteStatistics")
                .at("accept")
                .sum("contended"))
        .isEqualTo(DeadClasses.SITES);
  }

  private String csv(String options) throws Exception {
    return Release.command(folder, "report --format csv " + options + " r.jfr")
        .assertSuccess()
        .stdout();
  }

  /** Waits until the file of a running JVM has that many waits. */
  private void awaitWaits(String file, int waits) throws Exception {
    awaitReport(file, report -> report.contended(MONITOR) == waits);
  }

  private void awaitReport(String file, Predicate<Report> wanted) throws Exception {
    Path copy = folder.resolve("copy");
    assertThat(
            Threads.within(
                20_000,
                () -> {
                  Thread.sleep(200);
                  Files.copy(folder.resolve(file), copy, StandardCopyOption.REPLACE_EXISTING);
                  try {
                    return wanted.test(Report.of(copy));
                  } catch (RecordingException notYet) {
                    return false;
                  }
                }))
        .isTrue();
  }

  private static void assertCutShort(Report report) {
    assertThat(report.contended(MONITOR)).isEqualTo(Steered.WAITS);
    assertThat(report.notes()).contains("was cut short");
  }

  private Jvm jvm(Jdk jdk, String options) {
    return Jvm.on(jdk, folder).agent(options);
  }

  private Report report(String file) throws IOException {
    return Report.of(folder.resolve(file));
  }
}
