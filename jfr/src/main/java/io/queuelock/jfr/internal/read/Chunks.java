package io.queuelock.jfr.internal.read;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;

/**
 * The time that a file's chunks cover. Their headers are checked before any event is read, because
 * the JDK's reader can end early at a cut, or wait for an unfinished chunk to grow.
 */
record Chunks(Instant start, long durationNanos) {
  private static final int HEADER_BYTES = 68;
  private static final int MAGIC = 0x464c5200;
  private static final int SIZE_AT = 8;
  private static final int METADATA_AT = 24;
  private static final int START_AT = 32;
  private static final int DURATION_AT = 40;
  private static final int STATE_AT = 64;

  static Chunks of(Path file) throws IOException {
    try (RandomAccessFile input = new RandomAccessFile(file.toFile(), "r")) {
      long length = input.length();
      if (length == 0) {
        throw new RecordingException(file, "is empty; record= fills it when the JVM exits");
      }
      long start = Long.MAX_VALUE;
      long duration = 0;
      long position = 0;
      while (position < length) {
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
        input.seek(position);
        input.readFully(header.array(), 0, (int) Math.min(HEADER_BYTES, length - position));
        check(file, header, position, length - position);
        start = Math.min(start, header.getLong(START_AT));
        duration += header.getLong(DURATION_AT);
        position += header.getLong(SIZE_AT);
      }
      return new Chunks(Instant.EPOCH.plusNanos(start), duration);
    }
  }

  static RecordingException damaged(Path file) {
    return new RecordingException(file, "is damaged; copy or record it again");
  }

  private static void check(Path file, ByteBuffer header, long position, long remaining)
      throws RecordingException {
    if (header.getInt(0) != MAGIC) {
      throw position == 0
          ? new RecordingException(file, "is not a JFR recording; if it is compressed, unpack it")
          : damaged(file);
    }
    long size = header.getLong(SIZE_AT);
    if (remaining < HEADER_BYTES || remaining < size) {
      throw new RecordingException(file, "is truncated; copy or record it again");
    }
    if (header.get(STATE_AT) != 0) {
      throw new RecordingException(
          file, "is unfinished; get a whole one from a running JVM with: jcmd PID JFR.dump");
    }
    long metadata = header.getLong(METADATA_AT);
    if (metadata < HEADER_BYTES || metadata >= size) {
      throw damaged(file);
    }
  }
}
