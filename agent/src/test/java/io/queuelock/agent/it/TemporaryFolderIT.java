package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import programs.Hello;
import programs.profile.Steered;

/** What the agent needs of the temporary folder, and what it leaves there. */
@Tag("wide")
@EnabledOnOs(OS.LINUX)
class TemporaryFolderIT {
  private static final String OPTIONS = "control=on,record=r-%p.jfr";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private Path temporary;

  @BeforeEach
  void makeFolder() throws IOException {
    temporary = Files.createDirectory(folder.resolve("tmp"));
  }

  @OnSeveralJdks
  void aStartRemovesOnlyWhatTheAgentLeftInDeadJvms(Jdk jdk) throws Exception {
    try (RunningJvm living = jvm(jdk).agent(OPTIONS).start(Steered.class)) {
      living.tell("throw");
      List<Path> expected = new ArrayList<>(entries());
      assertThat(expected).as("a repository and a mailbox").hasSize(2);

      // This repository also holds the only copy of a recording that the program has started.
      long withOwnRecording = crash(jvm(jdk).agent(OPTIONS), "disable");
      entries().stream()
          .filter(it -> it.toString().endsWith("_" + withOwnRecording))
          .forEach(expected::add);
      assertThat(expected).hasSize(3);
      crash(jvm(jdk).agent(OPTIONS), "throw");

      jvm(jdk).agent(OPTIONS).run(Hello.class).assertSuccess();

      assertThat(entries()).containsExactlyInAnyOrderElementsOf(expected);
    }
  }

  /** Every JVM here has process id 1, and none can see the others. */
  @Test
  void containersThatShareTheFolderRemoveOnlyTheDeadOnesRepositories() throws Exception {
    String[] container = {"unshare", "--pid", "--kill-child", "--mount-proc"};
    assumeTrue(works(folder, container), "needs the right to make namespaces");
    Jvm jvm = jvm(Jdk.current()).agent(OPTIONS).through(container);
    List<Path> ofTheFirst;
    try (RunningJvm first = jvm.start(Steered.class)) {
      first.tell("throw");
      ofTheFirst = entries();
      jvm.run(Hello.class).assertSuccess();
      assertThat(entries()).hasSize(2).isEqualTo(ofTheFirst);

      ProcessHandle.of(first.pid())
          .orElseThrow()
          .children()
          .forEach(ProcessHandle::destroyForcibly);
      first.finish();
    }
    // The mailbox has a name that begins with a dot, and goes once it has not been touched for
    // long.
    assertThat(ofTheFirst.get(0).resolve("control").toFile().setLastModified(1)).isTrue();

    jvm.run(Hello.class).assertSuccess();

    assertThat(temporary).isEmptyDirectory();
  }

  @ParameterizedTest
  @ValueSource(strings = {"-Djava.io.tmpdir=full", "-XX:FlightRecorderOptions:repository=full/jfr"})
  void withAFullDiskTheProgramRunsAndTheOldRecordingStays(String flag) throws Exception {
    String fill =
        "mount -t tmpfs -o size=64k none full && head -c 64k /dev/zero >full/x && exec \"$@\"";
    String[] onFullDisk = {"unshare", "--mount", "sh", "-c", fill, "sh"};
    Files.createDirectory(folder.resolve("full"));
    assumeTrue(works(folder, onFullDisk), "needs the right to mount");
    Path earlier = Files.writeString(folder.resolve("r.jfr"), "the last run");

    for (Jdk jdk : Jdk.installed()) {
      Outcome outcome =
          Jvm.on(jdk, folder)
              .through(onFullDisk)
              .flags(flag)
              .agent("record=r.jfr")
              .run(Hello.class);

      assertThat(outcome.assertSuccess().stdout()).isEqualTo("hello\n");
      assertThat(outcome.stderr()).contains("Nothing is recorded", "0 MB free");
      assertThat(earlier).hasContent("the last run");
    }
  }

  static boolean works(Path folder, String... wrapper) throws Exception {
    ProcessBuilder trial = new ProcessBuilder(wrapper).directory(folder.toFile());
    trial.command().add("true");
    return trial.start().waitFor() == 0;
  }

  /** Kills the JVM once it has carried out the line, and returns its process id. */
  private static long crash(Jvm jvm, String line) throws Exception {
    try (RunningJvm child = jvm.start(Steered.class)) {
      child.tell(line);
      return child.pid();
    }
  }

  private Jvm jvm(Jdk jdk) {
    return Jvm.on(jdk, folder).flags("-Djava.io.tmpdir=" + temporary, "-XX:-UsePerfData");
  }

  private List<Path> entries() throws IOException {
    try (Stream<Path> entries = Files.list(temporary)) {
      return entries.sorted().toList();
    }
  }
}
