package io.queuelock.common.internal.options;

import static io.queuelock.common.internal.options.AgentOptionsTest.parse;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeFalse;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class RecordFileTest {
  @TempDir Path folder;

  @Test
  void placeholdersAreExpandedOnceAndNothingIsLeftBehind() throws Exception {
    AgentOptions options = parse("record=" + folder.resolve("Run %p %t %%p.jfr"));
    assertThat(options.recordFile()).hasParentRaw(folder);
    assertThat(options.recordFile().getFileName().toString())
        .matches("Run " + ProcessHandle.current().pid() + " [-0-9]{10}_[-0-9]{8} %p\\.jfr");
    assertThat(parse(options.describe()).recordFile()).isEqualTo(options.recordFile());
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void timeIsPaddedUtc() {
    assertThat(RecordFile.timestamp(Instant.parse("2026-03-01T09:05:00Z").getEpochSecond()))
        .isEqualTo("2026-03-01_09-05-00");
  }

  @Test
  void relativeNameBecomesAbsolute() throws Exception {
    assertThat(parse("record=run.jfr").recordFile()).isEqualTo(Path.of("run.jfr").toAbsolutePath());
  }

  @Test
  void existingFileIsNotTouched() throws Exception {
    Path file = Files.writeString(folder.resolve("old.jfr"), "old");
    assertThat(parse("record=" + file).recordFile()).isEqualTo(file).hasContent("old");
  }

  @Test
  void pathThatCouldNotBeWrittenIsRejected() {
    assertRejected(folder, "it names a folder");
    assertRejected(folder.resolve("new") + "/", "it names a folder");
    assertRejected(folder.resolve("no/a.jfr"), "there is no folder " + folder.resolve("no"));
    assertRejected("~/a.jfr", "only a shell expands '~'");
    assertRejected(folder.resolve("a".repeat(300)), "cannot be created");
    assertRejected("a\0.jfr", "no valid path");
    assertRejected("%TEMP%.jfr", "%T is no placeholder");
    assertRejected("a%", "% is no placeholder");
  }

  @Test
  void readOnlyFolderAndFileAreRejected() throws Exception {
    Path file = Files.createFile(folder.resolve("old.jfr"));
    assertThat(file.toFile().setReadOnly()).isTrue();
    folder.toFile().setReadOnly();
    assumeFalse(Files.isWritable(folder), "this user may write anywhere");
    assertRejected(file, "exists and cannot be written");
    assertRejected(folder.resolve("new.jfr"), "its folder cannot be written");
  }

  /** Even root, for whom the test above is skipped, may not write to this one. */
  @Test
  @EnabledOnOs(OS.LINUX)
  void aFolderOfTheKernelsIsRejected() {
    assertRejected("/proc/sys/new.jfr", "its folder cannot be written");
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void windowsPathIsNotSplitAtItsColonNorTakenForAFileName() {
    assertRejected("C:\\runs\\a.jfr", "it is a Windows path");
  }

  private static void assertRejected(Object path, String reason) {
    assertThatThrownBy(() -> parse("record=" + path))
        .isInstanceOf(OptionException.class)
        .hasMessageContainingAll("\"" + path + "\" for record", reason);
  }
}
