package io.queuelock.common.internal.recording;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/**
 * The first bytes of a <i>chunk</i>, the part of a JFR file that can be read by itself. While the
 * JVM writes a chunk, it brings the header up to date about once a second.
 */
public final class ChunkHeader {
  public static final int BYTES = 68;
  public static final int MAGIC = 0x464c5200;

  private static final int VERSION_AT = 4;
  private static final int SIZE_AT = 8;
  private static final int METADATA_AT = 24;
  private static final int START_AT = 32;
  private static final int DURATION_AT = 40;
  private static final int START_TICKS_AT = 48;
  private static final int TICKS_PER_SECOND_AT = 56;
  private static final int STATE_AT = 64;
  private static final byte BEING_UPDATED = -1;

  /**
   * Other tools take this byte for padding. A copy of a chunk that was still being written has 1
   * here.
   */
  private static final int COPIED_EARLY_AT = 65;

  private final ByteBuffer bytes;

  private ChunkHeader(byte[] bytes) {
    this.bytes = ByteBuffer.wrap(bytes);
  }

  /** What lies beyond the file's end reads as zero. */
  public static ChunkHeader read(RandomAccessFile file, long position) throws IOException {
    byte[] bytes = new byte[BYTES];
    file.seek(position);
    file.readFully(bytes, 0, (int) Math.max(0, Math.min(BYTES, file.length() - position)));
    return new ChunkHeader(bytes);
  }

  /** Reads the header of a chunk that may be growing. Returns null if it is not of use just now. */
  public static @Nullable ChunkHeader readLive(RandomAccessFile chunk) throws IOException {
    ChunkHeader header = read(chunk, 0);
    boolean steady =
        header.bytes.get(STATE_AT) != BEING_UPDATED && header.bytes.equals(read(chunk, 0).bytes);
    return steady && header.isUsable() && header.size() <= chunk.length() ? header : null;
  }

  public boolean hasMagic() {
    return bytes.getInt(0) == MAGIC;
  }

  public int majorVersion() {
    return bytes.getShort(VERSION_AT);
  }

  public int minorVersion() {
    return bytes.getShort(VERSION_AT + Short.BYTES);
  }

  /** A chunk has no metadata until it is first flushed. */
  public boolean isUsable() {
    long metadata = bytes.getLong(METADATA_AT);
    return hasMagic() && metadata >= BYTES && metadata < size();
  }

  public boolean isFinished() {
    return bytes.get(STATE_AT) == 0 && bytes.get(COPIED_EARLY_AT) == 0;
  }

  public long size() {
    return bytes.getLong(SIZE_AT);
  }

  /** In nanoseconds since the epoch. */
  public long start() {
    return bytes.getLong(START_AT);
  }

  public long end() {
    return start() + bytes.getLong(DURATION_AT);
  }

  /** With {@link #start}, this tells a chunk from every other, of any JVM. */
  public long startTicks() {
    return bytes.getLong(START_TICKS_AT);
  }

  public long ticksPerSecond() {
    return bytes.getLong(TICKS_PER_SECOND_AT);
  }

  /** Returns the header for a copy, for which no reader waits to see it finished. */
  public byte[] forCopy() {
    byte[] copy = bytes.array().clone();
    copy[COPIED_EARLY_AT] = (byte) (isFinished() ? 0 : 1);
    copy[STATE_AT] = 0;
    return copy;
  }

  /** Copies bytes to the target's file pointer. An interrupt would close a channel. */
  public static void copy(RandomAccessFile from, long position, long count, RandomAccessFile to)
      throws IOException {
    byte[] buffer = new byte[(int) Math.min(count, 1 << 16)];
    from.seek(position);
    for (long left = count; left > 0; left -= buffer.length) {
      int length = (int) Math.min(left, buffer.length);
      from.readFully(buffer, 0, length);
      to.write(buffer, 0, length);
    }
  }
}
