package io.queuelock.jfr.internal.read;

import io.queuelock.jfr.internal.common.ChunkHeader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;

/** A chunk in the file {@code name}, whose unpacked bytes are in {@code content}. */
record Chunk(Path name, Path content, long offset, ChunkHeader header) {
  /** Equal for every copy of a chunk, however much of it had been written. */
  record Identity(long start, long startTicks) {}

  Identity identity() {
    return new Identity(header.start(), header.startTicks());
  }

  void appendTo(RandomAccessFile target) throws IOException {
    try (RandomAccessFile source = new RandomAccessFile(content.toFile(), "r")) {
      target.write(header.forCopy());
      ChunkHeader.copy(
          source, offset + ChunkHeader.BYTES, header.size() - ChunkHeader.BYTES, target);
    }
  }
}
