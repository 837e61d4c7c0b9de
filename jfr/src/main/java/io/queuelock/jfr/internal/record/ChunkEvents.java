package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.ChunkHeader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;

/** Reads the type and duration of each event in a part of a chunk, and skips all else. */
final class ChunkEvents {
  /** Takes one event. The duration is of use only if its type has one. */
  interface Sink {
    void add(long typeId, long nanos);
  }

  private static final int LONGEST_NUMBER = 9;

  /** An event begins with its size, type, start and duration. */
  private static final int HEAD_BYTES = 4 * LONGEST_NUMBER;

  private ChunkEvents() {}

  /** An event must begin at {@code from}, as one does wherever a chunk once ended. */
  static void read(RandomAccessFile chunk, ChunkHeader header, long from, Sink sink)
      throws IOException {
    ByteBuffer window = ByteBuffer.allocate(1 << 16);
    long windowAt = from - window.capacity();
    for (long at = from; at < header.size(); ) {
      if (at - windowAt > window.capacity() - HEAD_BYTES) {
        windowAt = at;
        chunk.seek(at);
        chunk.readFully(window.array(), 0, (int) Math.min(window.capacity(), header.size() - at));
      }
      window.position((int) (at - windowAt));
      long size = number(window);
      if (size <= 0) {
        // The chunk is damaged, which a report will say.
        return;
      }
      long typeId = number(window);
      number(window);
      sink.add(typeId, (long) (number(window) * 1e9 / header.ticksPerSecond()));
      at += size;
    }
  }

  /** Seven bits to a byte, lowest first. The ninth byte has eight. */
  private static long number(ByteBuffer bytes) {
    long value = 0;
    for (int index = 0; index < LONGEST_NUMBER - 1; index++) {
      byte next = bytes.get();
      value |= (next & 0x7FL) << (7 * index);
      if (next >= 0) {
        return value;
      }
    }
    return value | (long) bytes.get() << (7 * (LONGEST_NUMBER - 1));
  }
}
