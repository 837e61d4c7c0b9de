package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import programs.EarlySettings;
import programs.Hello;
import programs.JvmDoesNotQueue;

/** The ways to start the agent, and what it says. */
class StartUpIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @OnSeveralJdks
  void saysOneLineOnStandardError(Jdk jdk) throws Exception {
    Outcome outcome = Jvm.on(jdk, folder).agent("").run(Hello.class).assertSuccess();
    assertThat(outcome.stdout()).isEqualTo("hello\n");
    assertThat(outcome.stderr()).hasLineCount(1).startsWith("[queuelock] info: ");
    assertThat(folder).isEmptyDirectory();
  }

  @OnSeveralJdks
  void saysNothingWithLogOff(Jdk jdk) throws Exception {
    Outcome outcome = Jvm.on(jdk, folder).agent("log=off").run(Hello.class).assertSuccess();
    assertThat(outcome.stdout()).isEqualTo("hello\n");
    assertThat(outcome.stderr()).isEmpty();
  }

  @Test
  void debugLogIgnoresTheHostsProviderAndStandardOutput() throws Exception {
    Outcome outcome =
        jvm().flags("-Dslf4j.provider=host.Provider").agent("log=debug").run(Hello.class);
    assertThat(outcome.assertSuccess().stdout()).isEqualTo("hello\n");
    assertThat(outcome.stderr()).contains("[queuelock] info: ").doesNotContain("SLF4J");
  }

  @OnSeveralJdks
  void badArgumentStopsTheJvm(Jdk jdk) throws Exception {
    assertStops(Jvm.on(jdk, folder).agent("lock=msc"), "Did you mean lock=mcs?");
  }

  @Test
  void badPropertyOrVariableStopsTheJvmEvenWithLogOff() throws Exception {
    assertStops(jvm().flags("-Dqueuelock.stall=5").agent("log=off"), "-Dqueuelock.stall");
    assertStops(jvm().environment("QUEUELOCK_LOK", "clh").agent("log=off"), "QUEUELOCK_LOK");
  }

  @Test
  void recordingWithNowhereToGoStopsTheJvm() throws Exception {
    assertStops(jvm().agent("record=missing/run.jfr"), "there is no folder");
  }

  @Test
  void takesOptionsFromAllThreePlaces() throws Exception {
    Outcome outcome =
        jvm()
            .agent("lock=clh")
            .flags("-Dqueuelock.lock=tas", "-Dqueuelock.handoff=fifo")
            .environment("QUEUELOCK_HANDOFF", "adaptive")
            .environment("QUEUELOCK_WAIT", "yield")
            .run(Hello.class);
    assertThat(outcome.assertSuccess().stderr()).contains("lock=clh", "handoff=fifo", "wait=yield");
  }

  @Test
  void leavesMonitorsAloneWhenToldTo() throws Exception {
    assertJvmQueues(jvm().agent("rewrite=locks"));
    assertJvmQueues(jvm().agent("").flags("-Dqueuelock.exclude=programs.Jvm*"));
    assertJvmQueues(jvm().agent("").environment("QUEUELOCK_INCLUDE", "com.acme.*"));
  }

  @OnSeveralJdks
  void worksRenamedInAFolderWithASpace(Jdk jdk) throws Exception {
    Path tools = Files.createDirectory(folder.resolve("my tools"));
    Path renamed = Files.copy(Jvm.agentJar(), tools.resolve("agent 1.2.jar"));
    Jvm.on(jdk, folder).agent(renamed, "stall=1h").run(JvmDoesNotQueue.class).assertSuccess();
  }

  @Test
  void readsAConfigFileWithSpacesInItsPath() throws Exception {
    Path settings = Files.createDirectory(folder.resolve("my settings"));
    Files.writeString(settings.resolve("lock rules.txt"), "lock=clh");
    String options = "config=my settings/lock rules.txt,wait=yield";
    String quoted = "\"-javaagent:" + Jvm.agentJar() + "=" + options + "\"";
    for (Jvm jvm : List.of(jvm().agent(options), jvm().environment("JAVA_TOOL_OPTIONS", quoted))) {
      assertThat(jvm.run(Hello.class).assertSuccess().stderr())
          .contains("is running with lock=clh,handoff=adaptive,wait=yield");
    }
  }

  @OnSeveralJdks
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "symbolic links need a privilege")
  void worksThroughASymbolicLink(Jdk jdk) throws Exception {
    Path jar = Files.copy(Jvm.agentJar(), folder.resolve("queuelock.jar"));
    Path links = Files.createDirectory(folder.resolve("links"));
    Path link = Files.createSymbolicLink(links.resolve("current.jar"), jar);
    Jvm.on(jdk, folder).agent(link, "stall=1h").run(JvmDoesNotQueue.class).assertSuccess();
  }

  @OnSeveralJdks
  void worksThroughJavaToolOptions(Jdk jdk) throws Exception {
    Jvm.on(jdk, folder)
        .environment("JAVA_TOOL_OPTIONS", "\"-javaagent:" + Jvm.agentJar() + "=stall=1h\"")
        .run(JvmDoesNotQueue.class)
        .assertSuccess();
  }

  @OnSeveralJdks
  void leavesEarlySettingsToMain(Jdk jdk) throws Exception {
    Files.writeString(folder.resolve("rules"), "lock=clh");

    assertThat(Jvm.on(jdk, folder).agent("config=rules").run(EarlySettings.class).stdout())
        .isEqualTo("set Asia/Tokyo IPv4\n");
    assertThat(Jvm.on(jdk, folder).agent("control=on").run(EarlySettings.class).stdout())
        .isEqualTo("set Asia/Tokyo IPv4\n");
    Outcome recorded = Jvm.on(jdk, folder).agent("record=r.jfr").run(EarlySettings.class);
    assertThat(recorded.stdout()).startsWith("set Asia/Tokyo ");
    assertThat(recorded.stderr()).contains("has set java.net.preferIPv4Stack");
  }

  @OnSeveralJdks
  void warnsOfValuesThatHoldAnotherOption(Jdk jdk) throws Exception {
    Files.write(
        folder.resolve("rules"),
        "# für\nrecord = x.jfr # note".getBytes(StandardCharsets.ISO_8859_1));

    assertThat(Jvm.on(jdk, folder).agent("record=y.jfr;lock=clh").run(Hello.class).stderr())
        .contains("\"lock=clh\" is not an option of its own");
    assertThat(
            Jvm.on(jdk, folder).agent("label=a wait=spin,config=rules").run(Hello.class).stderr())
        .contains("\"wait=spin\" is not an option of its own", "A comment needs a line of its own");
  }

  @OnSeveralJdks
  void aPatternThatMatchesNothingIsInTheLogAndTheReport(Jdk jdk) throws Exception {
    Outcome outcome =
        Jvm.on(jdk, folder)
            .agent("include=programs:programs.*,exclude=Hello,record=r.jfr")
            .run(Hello.class);

    for (String text : List.of(outcome.stderr(), Report.of(folder.resolve("r.jfr")).notes())) {
      assertThat(text)
          .contains(
              "include=programs matched nothing", "as include=programs.* may", "exclude=*.Hello")
          .doesNotContain("include=programs.* matched");
    }
  }

  /** To a JVM, classes from the future are what ours are to Java 11. */
  @OnSeveralJdks
  void anOldJvmSaysSoInOneLine(Jdk jdk, @TempDir Path elsewhere) throws Exception {
    Path jar = Files.copy(Jvm.agentJar(), elsewhere.resolve("queuelock.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(jar)) {
      Path premain = zip.getPath("io/queuelock/agent/internal/AgentMain.class");
      byte[] classFile = Files.readAllBytes(premain);
      classFile[7] = 120;
      Files.write(premain, classFile);
    }

    assertStops(Jvm.on(jdk, folder).agent(jar, ""), "it needs Java 17 or later");
  }

  private Jvm jvm() {
    return Jvm.on(Jdk.current(), folder);
  }

  private void assertStops(Jvm jvm, String message) throws Exception {
    Outcome outcome = jvm.run(Hello.class);
    assertThat(outcome.status()).as("%s", outcome).isBetween(1, 127);
    assertThat(outcome.stdout()).isEmpty();
    assertThat(outcome.stderr())
        .hasLineCount(1)
        .startsWith("[queuelock] error: ")
        .contains(message);
    assertThat(folder).as("no crash report").isEmptyDirectory();
  }

  private static void assertJvmQueues(Jvm jvm) throws Exception {
    assertThat(jvm.run(JvmDoesNotQueue.class).stderr()).contains("blocked on the JVM's monitor");
  }
}
