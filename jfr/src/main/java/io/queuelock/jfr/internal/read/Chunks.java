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
record Chunks(Span span, long durationNanos) {
  static final int MAGIC = 0x464c5200;

  private static final int VERSION_AT = 4;
  private static final int HEADER_BYTES = 68;

  private static final int SIZE_AT = 8;
  private static final int METADATA_AT = 24;
  private static final int START_AT = 32;
  private static final int DURATION_AT = 40;
  private static final int STATE_AT = 64;

  Instant start() {
    return Instant.EPOCH.plusNanos(span.start());
  }

  /** {@code content} is {@code file}, unpacked. */
  static Chunks of(Path file, Path content) throws IOException {
    try (RandomAccessFile input = new RandomAccessFile(content.toFile(), "r")) {
      long length = input.length();
      if (length == 0) {
        throw new RecordingException(file, "is empty; record= fills it when the JVM exits");
      }
      long start = Long.MAX_VALUE;
      long end = 0;
      long duration = 0;
      long position = 0;
      while (position < length) {
        ByteBuffer header = ByteBuffer.allocate(HEADER_BYTES);
        input.seek(position);
        input.readFully(header.array(), 0, (int) Math.min(HEADER_BYTES, length - position));
        check(file, header, position, length - position);
        start = Math.min(start, header.getLong(START_AT));
        end = Math.max(end, header.getLong(START_AT) + header.getLong(DURATION_AT));
        duration += header.getLong(DURATION_AT);
        position += header.getLong(SIZE_AT);
      }
      return new Chunks(new Span(start, end), duration);
    }
  }

  static RecordingException damaged(Path file) {
    return new RecordingException(file, "is damaged; copy or record it again");
  }

  private static void check(Path file, ByteBuffer header, long position, long remaining)
      throws RecordingException {
    if (header.getInt(0) != MAGIC) {
      throw position == 0
          ? new RecordingException(file, "is not a JFR recording, nor a gzip or zip file of one")
          : damaged(file);
    }
    if (remaining >= SIZE_AT && header.getShort(VERSION_AT) < 2) {
      throw new RecordingException(
          file,
          ("has version %s.%s of the JFR format, which Oracle JDK 7 to 10 wrote and is too old;"
                  + " open it in Mission Control, or record on JDK 11 or later")
              .formatted(header.getShort(VERSION_AT), header.getShort(VERSION_AT + Short.BYTES)));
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
