package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.ChunkHeader;
import java.io.File;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;

/**
 * Keeps one file equal to the chunks in JFR's repository, the unfinished one included. It is a
 * whole recording between any two updates. Within one, a chunk's header changes after its content,
 * so that a crash leaves at worst some stray bytes at the end.
 */
final class RecordingCopy {
  private final Limits limits;
  private final List<ChunkHeader> copied = new ArrayList<>();
  private final Consumer<String> warn;

  private ClaimedFile file;

  /**
   * Updates in a row that found no chunk being written. One alone may have met a change of chunk.
   */
  private int updatesWithoutLiveChunk;

  /** Chunks that end by this time were dropped, or were before the recording. */
  private long keptAfter;

  RecordingCopy(ClaimedFile file, Limits limits, long startNanos, Consumer<String> warn) {
    this.warn = warn;
    this.file = file;
    this.limits = limits;
    keptAfter = startNanos;
  }

  /** Returns whether JFR should begin a new chunk. */
  synchronized boolean update(File repository, boolean finishedOnly) throws IOException {
    if (!file.isInPlace()) {
      reclaim();
    }
    file.notePermissions();
    file.renewLocks();
    if (file.content.length() != sizeOf(copied)) {
      // A write failed, or something else wrote here, such as a dump.
      clear();
    }
    // Opening the repository's marker would drop the lock on it.
    File[] files =
        Objects.requireNonNullElse(
            repository.listFiles((folder, name) -> name.endsWith(".jfr")), new File[0]);
    Map<ChunkHeader, File> chunks = chunksIn(files);
    for (Map.Entry<ChunkHeader, File> chunk : chunks.entrySet()) {
      if (chunk.getKey().end() > keptAfter && (chunk.getKey().isFinished() || !finishedOnly)) {
        add(chunk.getKey(), chunk.getValue());
      }
      if (!chunk.getKey().isFinished()) {
        // Any later one began after this header was read.
        break;
      }
    }
    int excess = limits.excess(copied);
    if (excess > 0) {
      drop(excess);
      return update(repository, finishedOnly);
    }
    boolean hasLiveChunk =
        files.length > chunks.keySet().stream().filter(ChunkHeader::isFinished).count();
    updatesWithoutLiveChunk = hasLiveChunk || finishedOnly ? 0 : updatesWithoutLiveChunk + 1;
    if (updatesWithoutLiveChunk == 2) {
      warn.accept(
          "JFR's files in %s were removed, so %s lacks a few seconds. Keep cleaners of temporary files out of that folder."
              .formatted(repository, file.path));
    }
    if (updatesWithoutLiveChunk >= 2) {
      return true;
    }
    ChunkHeader last = copied.isEmpty() ? null : copied.get(copied.size() - 1);
    return last != null && !last.isFinished() && limits.wantsNewChunk(last);
  }

  private void reclaim() throws IOException {
    ClaimedFile fresh = file.claimSuccessor(file.path);
    if (fresh == null) {
      throw new IOException("another JVM has taken the file");
    }
    file.close();
    file = fresh;
    fresh.setAside();
    copied.clear();
  }

  private static Map<ChunkHeader, File> chunksIn(File[] files) throws IOException {
    Map<ChunkHeader, File> chunks = new TreeMap<>(Comparator.comparingLong(ChunkHeader::start));
    for (File chunk : files) {
      try (RandomAccessFile content = new RandomAccessFile(chunk, "r")) {
        ChunkHeader header = ChunkHeader.readLive(content);
        if (header != null) {
          chunks.put(header, chunk);
        }
      } catch (FileNotFoundException deleted) {
        // JFR has just dropped it.
      }
    }
    return chunks;
  }

  private void add(ChunkHeader header, File chunk) throws IOException {
    ChunkHeader last = copied.isEmpty() ? null : copied.get(copied.size() - 1);
    if (last != null
        && (header.start() < last.start()
            || (header.start() == last.start() && last.isFinished()))) {
      return;
    }
    boolean grows = last != null && header.start() == last.start();
    long have = last != null && grows ? last.size() : ChunkHeader.BYTES;
    long offset = sizeOf(copied) - (grows ? have : 0);
    try (RandomAccessFile source = new RandomAccessFile(chunk, "r")) {
      file.content.seek(offset + have);
      ChunkHeader.copy(source, have, header.size() - have, file.content);
    }
    file.content.seek(offset);
    file.content.write(header.forCopy());
    if (grows) {
      copied.remove(copied.size() - 1);
    }
    copied.add(header);
  }

  private void drop(int count) throws IOException {
    List<ChunkHeader> oldest = copied.subList(0, count);
    keptAfter = oldest.get(count - 1).end();
    ClaimedFile shorter = file.replacedFrom(sizeOf(oldest));
    if (shorter == null) {
      clear();
    } else {
      file = shorter;
      oldest.clear();
    }
  }

  private void clear() throws IOException {
    file.content.setLength(0);
    copied.clear();
  }

  private static long sizeOf(List<ChunkHeader> chunks) {
    return chunks.stream().mapToLong(ChunkHeader::size).sum();
  }
}
