package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import programs.Hello;
import programs.JvmDoesNotQueue;

/** The ways to start the agent, and what it says. */
class StartUpIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @OnEveryJdk
  void saysOneLineOnStandardError(Jdk jdk) throws Exception {
    Outcome outcome = Jvm.on(jdk, folder).agent("").run(Hello.class).assertSuccess();
    assertThat(outcome.stdout()).isEqualTo("hello\n");
    assertThat(outcome.stderr()).hasLineCount(1).startsWith("[queuelock] info: ");
    assertThat(folder).isEmptyDirectory();
  }

  @OnEveryJdk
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

  @OnEveryJdk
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

  @OnEveryJdk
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

  @OnEveryJdk
  @DisabledOnOs(value = OS.WINDOWS, disabledReason = "symbolic links need a privilege")
  void worksThroughASymbolicLink(Jdk jdk) throws Exception {
    Path jar = Files.copy(Jvm.agentJar(), folder.resolve("queuelock.jar"));
    Path links = Files.createDirectory(folder.resolve("links"));
    Path link = Files.createSymbolicLink(links.resolve("current.jar"), jar);
    Jvm.on(jdk, folder).agent(link, "stall=1h").run(JvmDoesNotQueue.class).assertSuccess();
  }

  @OnEveryJdk
  void worksThroughJavaToolOptions(Jdk jdk) throws Exception {
    Jvm.on(jdk, folder)
        .environment("JAVA_TOOL_OPTIONS", "\"-javaagent:" + Jvm.agentJar() + "=stall=1h\"")
        .run(JvmDoesNotQueue.class)
        .assertSuccess();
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
