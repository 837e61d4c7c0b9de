package io.queuelock.cli.internal.findings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Recordings;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * The dumps are real ones of one program. Four threads wait for a monitor whose holder sleeps in
 * {@code fetch}, two for a lock whose holder sleeps in {@code flush}, and two are idle.
 */
class DumpFilesTest {
  @TempDir Path folder;

  @ParameterizedTest
  @ValueSource(
      strings = {
        "jstack-8.txt",
        "jstack-l-11.txt",
        "print-25.txt",
        "plain-21.txt",
        "plain-25.txt",
        "dump-21.json",
        "dump-25.json"
      })
  void everyFormGivesTheSameAnswer(String name) throws IOException {
    assertAnswer(Recordings.read(save(name, real(name))));
  }

  @Test
  void onlyADumpThatListsSynchronizersIsSureOfALocksHolder() throws IOException {
    assertThat(texts(Recordings.read(save("a", real("jstack-l-11.txt")))).get(1))
        .contains("holder was sleeping");
    assertThat(texts(Recordings.read(save("b", real("jstack-8.txt")))).get(1))
        .contains("holder was probably sleeping");
  }

  @Test
  void aLogMayHaveItsOwnLinesAndPrefixesAroundSeveralDumps() throws IOException {
    String trace = "java.io.IOException: gone\n\tat app.Other.fail(Other.java:1)\n";
    String dump = real("jstack-8.txt").replaceAll("(?m)^", "INFO | jvm 1 | ");
    String log = "started\n".repeat(1000) + trace + dump + trace + dump + "stopped\n";

    Profile profile = Recordings.read(save("wrapper.log", log.replace("\n", "\r\n")));

    assertAnswer(profile);
    assertThat(texts(profile).get(0)).contains("In 2 snapshots");
  }

  @Test
  void powerShellsUtf16ReadsAsAnyOther() throws IOException {
    String text = "\uFEFF" + real("print-25.txt");

    assertAnswer(
        Recordings.read(
            Files.writeString(folder.resolve("dump.txt"), text, StandardCharsets.UTF_16LE)));
  }

  @Test
  void aThreadThatJdk11SaysWillRelockIsOnlyIdle() throws IOException {
    String idle =
        real("jstack-l-11.txt").replaceAll("(?s)\"(stock|post)-.*?synchronizers:.*?\n\n", "");
    Profile profile = Recordings.read(save("idle.txt", idle));

    assertThat(idle).contains("waiting to re-lock in wait()");
    assertThat(profile.sites()).isEmpty();
    assertThat(Findings.of(profile)).isEmpty();
  }

  @Test
  void jsonThatIsCutShortIsRefused() throws IOException {
    Path cut = save("cut.json", real("dump-25.json").substring(0, 2000));

    assertThatThrownBy(() -> Recordings.read(cut)).hasMessageContaining("is damaged");
  }

  private static void assertAnswer(Profile profile) {
    assertThat(Summary.of(profile, Findings.of(profile)).lockThreads()).isEqualTo(6);
    assertThat(texts(profile))
        .satisfiesExactly(
            first -> assertThat(first).contains("A long holder: 4.0 threads", "Depot.fetch:7"),
            second -> assertThat(second).contains("A long holder: 2.0 threads", "Depot.flush:13"));
  }

  private static List<String> texts(Profile profile) {
    return Findings.of(profile).stream().map(Finding::text).toList();
  }

  private Path save(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static String real(String name) throws IOException {
    try (InputStream dump = DumpFilesTest.class.getResourceAsStream("/thread-dumps/" + name)) {
      return new String(dump.readAllBytes(), StandardCharsets.UTF_8);
    }
  }
}
