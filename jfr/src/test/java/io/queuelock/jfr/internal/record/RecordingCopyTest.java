package io.queuelock.jfr.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.common.internal.recording.ChunkHeader;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

class RecordingCopyTest {
  @TempDir Path repository;
  @TempDir Path folder;

  private final List<String> warnings = new ArrayList<>();
  private Path file;
  private RecordingCopy copy;

  private void start(Limits limits) throws IOException {
    file = folder.resolve("run.jfr");
    copy = new RecordingCopy(ClaimedFile.claim(file), limits, 0, warnings::add);
  }

  @Test
  void followsAChunkAsItGrowsAndThenTheNext() throws IOException {
    start(new Limits(0, 0));
    chunk(1, 100, false);
    update();
    assertThat(file).hasSize(100);

    byte[] first = chunk(1, 300, true);
    chunk(2, 200, false);
    update();

    assertThat(Files.readAllBytes(file)).hasSize(500).startsWith(first);
  }

  @Test
  void dropsTheOldestChunksAtItsLimit() throws IOException {
    start(new Limits(1_000, 0));
    chunk(1, 600, true);
    byte[] newest = chunk(2, 600, true);
    update();
    update();

    assertThat(file).hasBinaryContent(newest);
  }

  @Test
  void writesTheFileAgainIfItIsDeletedOrOverwritten() throws IOException {
    start(new Limits(0, 0));
    byte[] only = chunk(1, 100, true);
    update();

    Files.writeString(file, "a dump");
    update();
    assertThat(file).hasBinaryContent(only);
    Files.delete(file);
    update();
    assertThat(file).hasBinaryContent(only);
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void noFileIsOverwrittenOrOpenedToMoreUsers() throws IOException {
    Set<PosixFilePermission> ownerOnly = PosixFilePermissions.fromString("rw-------");
    Files.setPosixFilePermissions(Files.createFile(folder.resolve("run.jfr")), ownerOnly);
    Path usersOwn = Files.writeString(folder.resolve("run.jfr.tmp"), "notes");
    for (String run : List.of("first", "second", "third")) {
      try (ClaimedFile earlier =
          ClaimedFile.claim(Files.writeString(folder.resolve("run.jfr"), run))) {
        earlier.setAside();
      }
    }
    start(new Limits(1_000, 0));
    chunk(1, 600, true);
    chunk(2, 600, true);
    update();
    Files.delete(file);
    update();

    assertThat(usersOwn).hasContent("notes");
    assertThat(folder.resolve("run.jfr.1")).hasContent("third");
    assertThat(folder.resolve("run.jfr.2")).hasContent("second");
    assertThat(folder.resolve("run.jfr.3")).hasContent("first");
    for (String name : List.of("run.jfr", "run.jfr.1", "run.jfr.3")) {
      assertThat(Files.getPosixFilePermissions(folder.resolve(name))).as(name).isEqualTo(ownerOnly);
    }
  }

  @Test
  void asksForANewChunkOnceTheLiveOneIsGone() throws IOException {
    start(new Limits(0, 0));
    chunk(1, 100, true);
    chunk(2, 100, false);
    assertThat(update()).isFalse();

    Files.delete(repository.resolve("2.jfr"));
    assertThat(List.of(update(), update())).containsExactly(false, true);
    chunk(4, 100, false);

    assertThat(update()).isFalse();
    assertThat(file).hasSize(300);
    assertThat(warnings).singleElement().asString().contains("were removed");
  }

  private boolean update() throws IOException {
    return copy.update(repository.toFile(), false);
  }

  private byte[] chunk(int number, int size, boolean finished) throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(size).putInt(0, ChunkHeader.MAGIC).putLong(8, size);
    bytes.putLong(24, ChunkHeader.BYTES).putLong(32, 10L * number).putLong(40, 10);
    bytes.put(64, (byte) (finished ? 0 : 1)).put(ChunkHeader.BYTES, (byte) number);
    Files.write(repository.resolve(number + ".jfr"), bytes.array());
    return bytes.array();
  }
}
