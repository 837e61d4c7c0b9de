package io.queuelock.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MissionControlCommandTest {
  @TempDir Path folder;

  @Test
  void writesBothFilesAsOftenAsAsked() {
    Path fresh = folder.resolve("new folder");

    assertThat(Outcome.of("mission-control", fresh.toString()).stdout()).contains("File > Import");
    assertThat(Outcome.of("mission-control", fresh.toString()).status()).isZero();
    assertThat(fresh.resolve("queuelock.jfc")).hasSameBinaryContentAs(Path.of("../queuelock.jfc"));
    assertThat(fresh.resolve("queuelock-pages.xml")).content().contains("Lock Sites");
  }

  @Test
  void keepsAFileThatTheUserHasEdited() throws Exception {
    Path edited = Files.writeString(folder.resolve("queuelock.jfc"), "edited");

    Outcome outcome = Outcome.of("mission-control", folder.toString());

    assertThat(outcome.status()).isOne();
    assertThat(outcome.stderr()).contains("queuelock.jfc exists with other content");
    assertThat(edited).hasContent("edited");
    assertThat(folder.resolve("queuelock-pages.xml")).doesNotExist();
    assertThat(Outcome.of("mission-control", edited.toString()).stderr()).contains("is a file");
  }
}
