package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.ChunkHeader;
import java.util.List;

/** How much of a recording to keep. Zero means no limit. */
public record Limits(long maxBytes, long maxAgeNanos) {
  /** Whole chunks are dropped, so one may take only this part of a limit. */
  private static final int CHUNKS_PER_LIMIT = 4;

  /** Each chunk repeats a few hundred kilobytes of descriptions. */
  private static final long SMALLEST_CHUNK_BYTES = 400_000;

  private static final long SHORTEST_CHUNK_NANOS = 2_000_000_000;

  boolean wantsNewChunk(ChunkHeader current) {
    return (maxBytes > 0
            && current.size() > Math.max(SMALLEST_CHUNK_BYTES, maxBytes / CHUNKS_PER_LIMIT))
        || (maxAgeNanos > 0
            && current.end() - current.start()
                > Math.max(SHORTEST_CHUNK_NANOS, maxAgeNanos / CHUNKS_PER_LIMIT));
  }

  /**
   * Returns how many of the oldest chunks to drop, which is never all. Dropping rewrites the file,
   * so it then goes a quarter below the limit.
   */
  int excess(List<ChunkHeader> chunks) {
    return excess(chunks, 1) == 0 ? 0 : excess(chunks, 1 - 1.0 / CHUNKS_PER_LIMIT);
  }

  private int excess(List<ChunkHeader> chunks, double fill) {
    long bytes = chunks.stream().mapToLong(ChunkHeader::size).sum();
    int dropped = 0;
    for (; dropped < chunks.size() - 1; dropped++) {
      long age = chunks.get(chunks.size() - 1).end() - chunks.get(dropped).end();
      if ((maxBytes == 0 || bytes <= fill * maxBytes)
          && (maxAgeNanos == 0 || age <= fill * maxAgeNanos)) {
        break;
      }
      bytes -= chunks.get(dropped).size();
    }
    return dropped;
  }
}
