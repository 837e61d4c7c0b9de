package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import programs.hosts.AttachTarget;

/** The command {@code attach}, on JVMs that each test starts. */
@Tag("wide")
class AttachIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest
  @MethodSource("io.queuelock.agent.it.Jdk#all")
  void reachesLocksAndBlocksThatExistAlreadyAndHasAWayBack(Jdk jdk) throws Exception {
    try (RunningJvm service = ready(Jvm.on(jdk, folder))) {
      String pid = "" + service.pid();
      assertRefused(1, "java -jar queuelock.jar attach " + pid, "set", pid, "lock=mcs");

      assertThat(run("attach", pid, "record=run.jfr").assertSuccess().stdout())
          .contains("settings: lock=jdk,", "only profiles: synchronized methods");
      service.tell("none");
      run("set", pid, "lock=mcs,fair=relax").assertSuccess();
      service.tell("block lock");
      assertThat(run("status", pid).assertSuccess().stdout())
          .contains("AttachTarget.block", "has a queue");
      assertRefused(1, "has the agent already", "attach", pid);
      run("set", pid, "lock=jdk").assertSuccess();
      service.tell("none");

      assertThat(service.finish().assertSuccess().stderr())
          .doesNotContain("[queuelock] warn", "Exception");
    }
    assertThat(Report.of(folder.resolve("run.jfr")).sites("AttachTarget.lock")).isNotEmpty();
  }

  @Test
  void badOptionsAreRefusedBeforeAnythingIsLoaded() throws Exception {
    try (RunningJvm service = ready(Jvm.on(Jdk.newest(), folder))) {
      assertRefused(2, "Did you mean lock=mcs?", "attach", "" + service.pid(), "lock=msc");
      assertRefused(2, "there is no config file", "attach", "" + service.pid(), "config=none");

      assertThat(service.finish().assertSuccess().stderr()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-XX:+DisableAttachMechanism, runs without -XX:+DisableAttachMechanism",
    "-XX:-EnableDynamicAgentLoading, restart it without that flag",
    "-javaagent:JAR, restart it with control=on",
    "-javaagent:JAR=control=on, has the agent already"
  })
  void aJvmThatCannotTakeTheAgentRunsOn(String flag, String remedy) throws Exception {
    for (Jdk jdk : Jdk.several()) {
      try (RunningJvm service =
          ready(Jvm.on(jdk, folder).flags(flag.replace("JAR", Jvm.agentJar().toString())))) {
        assertRefused(1, remedy, "attach", "" + service.pid());

        service.finish().assertSuccess();
      }
    }
  }

  @Test
  void anotherVersionsAgentIsNamed() throws Exception {
    Path older = Files.copy(Jvm.agentJar(), folder.resolve("older.jar"));
    try (FileSystem jar = FileSystems.newFileSystem(older)) {
      Path manifest = jar.getPath("META-INF/MANIFEST.MF");
      Files.writeString(
          manifest,
          Files.readString(manifest).replace(System.getProperty("agent.version"), "0.3.0"));
    }
    try (RunningJvm service = ready(Jvm.on(Jdk.current(), folder).agent(older, ""))) {
      assertRefused(1, "has loaded queuelock 0.3.0", "attach", "" + service.pid());

      service.finish().assertSuccess();
    }
  }

  @Test
  void anotherUsersProcessIsLeftAlone() throws Exception {
    assumeTrue(System.getProperty("user.name").equals("root"), "needs the right to change users");
    Process other =
        new ProcessBuilder("setpriv", "--reuid=65534", "sh", "-c", "echo; exec sleep 60").start();
    try {
      assertThat(other.getInputStream().read()).isEqualTo('\n');
      assertRefused(1, "run this command as that user", "attach", "" + other.pid());
      assertThat(other.isAlive()).isTrue();
    } finally {
      other.destroyForcibly().waitFor();
    }
  }

  /**
   * The mount hides the jar, which is in a temporary folder here. Only JDK 25 finds such a service.
   */
  @Test
  void aServiceWithItsOwnTmpGetsACopyOfTheJar() throws Exception {
    String[] hiding = {
      "unshare", "--mount", "sh", "-c", "mount -t tmpfs none /tmp && cd /tmp && exec \"$@\"", "sh"
    };
    assumeTrue(
        Jdk.newest().feature() >= 25
            && folder.startsWith("/tmp")
            && !Jvm.location(AttachTarget.class).startsWith("/tmp")
            && TemporaryFolderIT.works(folder, hiding),
        "needs JDK 25, and the right to mount");
    Path jar = Files.copy(Jvm.agentJar(), folder.resolve("hidden.jar"));
    try (RunningJvm service = ready(Jvm.on(Jdk.newest(), folder).through(hiding));
        RunningJvm attach =
            Jvm.on(Jdk.newest(), folder)
                .launch(
                    "-jar", jar.toString(), "attach", "" + service.pid(), "lock=clh,fair=relax")) {
      attach.finish().assertSuccess();

      service.tell("block lock");
      service.finish().assertSuccess();
    }
  }

  private void assertRefused(int status, String message, String... words) throws Exception {
    Outcome outcome = run(words);
    assertThat(outcome.stderr()).contains(message);
    assertThat(outcome.status()).isEqualTo(status);
  }

  private Outcome run(String... words) throws Exception {
    return new Commands(folder).run(words);
  }

  private static RunningJvm ready(Jvm jvm) throws Exception {
    RunningJvm service = jvm.timeLimit(Duration.ofMinutes(2)).start(AttachTarget.class);
    service.awaitOutput("ready");
    return service;
  }
}
