package io.queuelock.cli.internal.files;

import io.queuelock.common.internal.recording.ChunkHeader;
import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The chunks of one JVM, each once, in the order of time. Only whole chunks are read, since the
 * JDK's reader can end early at a cut, or wait for an unfinished chunk to grow.
 *
 * @param name the file or folder to show for it
 * @param truncated whether a file went on after its last whole chunk
 */
public record JvmChunks(Path name, List<Chunk> chunks, boolean truncated) {
  private static final int LZ4_MAGIC = 0x04224d18;
  private static final int ZSTD_MAGIC = 0x28b52ffd;

  /** Two JVMs that were started closer together than this are told apart only if they overlap. */
  private static final long SAME_ORIGIN_NANOS = 20_000_000;

  /** {@code content} is the file {@code name}, unpacked. It may hold several JVMs, end to end. */
  public static List<JvmChunks> in(Path name, Path content) throws IOException {
    try (RandomAccessFile input = new RandomAccessFile(content.toFile(), "r")) {
      List<Chunk> chunks = new ArrayList<>();
      long position = 0;
      ChunkHeader header = ChunkHeader.read(input, 0);
      while (header.isUsable()
          && header.majorVersion() >= 2
          && header.size() <= input.length() - position) {
        chunks.add(new Chunk(name, content, position, header));
        position += header.size();
        header = ChunkHeader.read(input, position);
      }
      if (chunks.isEmpty()) {
        throw new RecordingException(
            name,
            header.hasMagic() || input.length() == 0
                ? problemWith(header, input.length())
                : whatItIs(content));
      }
      return byJvm(name, chunks, position < input.length());
    }
  }

  private static List<JvmChunks> byJvm(Path name, List<Chunk> chunks, boolean truncated) {
    List<JvmChunks> jvms = new ArrayList<>();
    int first = 0;
    for (int next = 1; next <= chunks.size(); next++) {
      if (next == chunks.size()
          || !continues(chunks.get(next - 1).header(), chunks.get(next).header())) {
        jvms.add(
            new JvmChunks(name, chunks.subList(first, next), truncated && next == chunks.size()));
        first = next;
      }
    }
    return jvms;
  }

  /**
   * A JVM's ticks count from its start, so chunks with a gap between them agree on when that was.
   */
  private static boolean continues(ChunkHeader earlier, ChunkHeader later) {
    double ticked = (later.startTicks() - earlier.startTicks()) * 1e9 / later.ticksPerSecond();
    // With jfrsync, async-profiler appends chunks of its own for the time that the JVM's cover.
    boolean isOverlay =
        later.minorVersion() < earlier.minorVersion() && later.start() < earlier.end();
    return isOverlay
        || later.start() == earlier.end()
        || (later.start() > earlier.end()
            && Math.abs(later.start() - earlier.start() - ticked) < SAME_ORIGIN_NANOS);
  }

  private static String whatItIs(Path content) throws IOException {
    byte[] start;
    try (InputStream input = Files.newInputStream(content)) {
      start = Arrays.copyOf(input.readNBytes(1 << 12), 1 << 12);
    }
    int magic = ByteBuffer.wrap(start).getInt();
    if (magic == LZ4_MAGIC || magic == ZSTD_MAGIC) {
      return "is packed with %1$s; unpack it first, with %1$s -d"
          .formatted(magic == LZ4_MAGIC ? "lz4" : "zstd");
    }
    return "is not a JFR recording or a thread dump, nor a gzip or zip file of one; make one with record=FILE, or use report --pid PID";
  }

  private static String problemWith(ChunkHeader first, long length) {
    if (length == 0) {
      return "is empty; its JVM ended within a second of starting, or has not written it yet";
    }

    if (length >= Long.BYTES && first.majorVersion() < 2) {
      return ("has version %s.%s of the JFR format, which Oracle JDK 7 to 10 wrote and is too old;"
              + " open it in Mission Control, or record on JDK 11 or later")
          .formatted(first.majorVersion(), first.minorVersion());
    }
    return length < ChunkHeader.BYTES || length < first.size()
        ? "is truncated; copy or record it again"
        : RecordingException.Damaged.PROBLEM;
  }

  /** Joins the parts that share a chunk or follow on without a gap, as a repository's files do. */
  public static List<JvmChunks> joined(List<JvmChunks> parts) {
    List<JvmChunks> jvms = new ArrayList<>();
    for (JvmChunks part : parts) {
      List<JvmChunks> related = jvms.stream().filter(part::touches).toList();
      int place = related.isEmpty() ? jvms.size() : jvms.indexOf(related.get(0));
      jvms.removeAll(related);
      jvms.add(place, union(Stream.concat(related.stream(), Stream.of(part)).toList()));
    }
    return jvms;
  }

  private boolean touches(JvmChunks other) {
    return span().end() == other.span().start()
        || other.span().end() == span().start()
        || chunks.stream().map(Chunk::identity).anyMatch(other.byIdentity()::containsKey);
  }

  private Map<Chunk.Identity, Chunk> byIdentity() {
    return chunks.stream()
        .collect(
            Collectors.toMap(
                Chunk::identity,
                chunk -> chunk,
                (one, other) -> other.header().size() > one.header().size() ? other : one));
  }

  private static JvmChunks union(List<JvmChunks> parts) {
    JvmChunks all =
        new JvmChunks(
            parts.get(0).name, parts.stream().flatMap(it -> it.chunks.stream()).toList(), false);
    List<Chunk> distinct =
        all.byIdentity().values().stream()
            .sorted(Comparator.comparingLong(chunk -> chunk.header().start()))
            .toList();
    Chunk last = distinct.get(distinct.size() - 1);
    boolean truncated =
        parts.stream().anyMatch(part -> part.truncated && part.chunks.contains(last));
    return new JvmChunks(all.name, distinct, truncated);
  }

  public JvmChunks without(List<Chunk> damaged) {
    return new JvmChunks(
        name, chunks.stream().filter(it -> !damaged.contains(it)).toList(), truncated);
  }

  public Span span() {
    return new Span(
        chunks.stream().mapToLong(chunk -> chunk.header().start()).min().orElseThrow(),
        chunks.stream().mapToLong(chunk -> chunk.header().end()).max().orElseThrow());
  }

  public long nanosWithin(Span bounds) {
    return span().within(bounds).nanos()
        - gaps().stream().mapToLong(gap -> gap.within(bounds).nanos()).sum();
  }

  /** The stretches between chunks that no chunk covers. */
  public List<Span> gaps() {
    List<Span> gaps = new ArrayList<>();
    long reached = chunks.get(0).header().start();
    for (Chunk chunk : chunks) {
      if (chunk.header().start() > reached) {
        gaps.add(new Span(reached, chunk.header().start()));
      }
      reached = Math.max(reached, chunk.header().end());
    }
    return gaps;
  }

  public boolean isCutShort() {
    return truncated || !chunks.get(chunks.size() - 1).header().isFinished();
  }

  /**
   * Returns files with just these chunks, which are temporary ones unless they have to be. Each
   * writer's chunks get a file of their own, since the JDK's reader takes one clock for a file.
   */
  public List<Path> assemble(TemporaryFiles temporary) throws IOException {
    List<Path> files = new ArrayList<>();
    for (List<Chunk> own :
        chunks.stream().collect(Collectors.groupingBy(it -> it.header().minorVersion())).values()) {
      files.add(assemble(own, temporary));
    }
    return files;
  }

  private static Path assemble(List<Chunk> chunks, TemporaryFiles temporary) throws IOException {
    Path first = chunks.get(0).content();
    long size = chunks.stream().mapToLong(chunk -> chunk.header().size()).sum();
    if (Files.size(first) == size
        && chunks.stream().allMatch(it -> it.content().equals(first) && it.header().isFinished())) {
      return first;
    }
    Path whole = temporary.create();
    try (RandomAccessFile target = new RandomAccessFile(whole.toFile(), "rw")) {
      for (Chunk chunk : chunks) {
        chunk.appendTo(target);
      }
    }
    return whole;
  }

  /** A chunk in the file {@code name}, whose unpacked bytes are in {@code content}. */
  public record Chunk(Path name, Path content, long offset, ChunkHeader header) {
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
}
