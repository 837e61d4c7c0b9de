package io.queuelock.jfr.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.common.internal.recording.ChunkHeader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
  private static final long SECOND = 1_000_000_000;
  private static final long MEGABYTE = 1 << 20;

  @TempDir Path folder;

  /** Each has a megabyte, and ten seconds. */
  private List<ChunkHeader> chunks(int count) throws IOException {
    List<ChunkHeader> chunks = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      ByteBuffer header = ByteBuffer.allocate(ChunkHeader.BYTES).putLong(8, MEGABYTE);
      header.putLong(32, 10 * i * SECOND).putLong(40, 10 * SECOND);
      Path file = Files.write(folder.resolve("chunk"), header.array());
      try (RandomAccessFile content = new RandomAccessFile(file.toFile(), "r")) {
        chunks.add(ChunkHeader.read(content, 0));
      }
    }
    return chunks;
  }

  @Test
  void pastALimitAQuarterGoes() throws IOException {
    assertThat(new Limits(8 * MEGABYTE, 0).excess(chunks(8))).isZero();
    assertThat(new Limits(8 * MEGABYTE, 0).excess(chunks(9))).isEqualTo(3);
    assertThat(new Limits(0, 80 * SECOND).excess(chunks(9))).isZero();
    assertThat(new Limits(0, 80 * SECOND).excess(chunks(10))).isEqualTo(3);
  }

  @Test
  void theNewestChunkStaysAndZeroIsNoLimit() throws IOException {
    assertThat(new Limits(1, 1).excess(chunks(3))).isEqualTo(2);
    assertThat(new Limits(0, 0).excess(chunks(3))).isZero();
  }

  @Test
  void aChunkEndsAtAQuarterOfALimit() throws IOException {
    ChunkHeader chunk = chunks(1).get(0);

    assertThat(new Limits(4 * MEGABYTE, 40 * SECOND).wantsNewChunk(chunk)).isFalse();
    assertThat(new Limits(3 * MEGABYTE, 0).wantsNewChunk(chunk)).isTrue();
    assertThat(new Limits(0, 30 * SECOND).wantsNewChunk(chunk)).isTrue();
  }
}
