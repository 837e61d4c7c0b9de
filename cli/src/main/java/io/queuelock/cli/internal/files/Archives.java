package io.queuelock.cli.internal.files;

import io.queuelock.common.internal.recording.ChunkHeader;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** Unpacks recordings that are gzipped or zipped. */
final class Archives {
  private static final int GZIP_MAGIC = 0x1f8b;
  private static final int ZIP_MAGIC = 0x504b;

  private Archives() {}

  /** Returns each recording's content by the name to show for it. A plain file is its own. */
  static Map<Path, Path> contentsOf(Path file, TemporaryFiles temporary) throws IOException {
    try (InputStream input = new BufferedInputStream(Files.newInputStream(file))) {
      input.mark(2);
      int magic = input.read() << Byte.SIZE | input.read();
      input.reset();
      return switch (magic) {
        case GZIP_MAGIC -> Map.of(file, temporary.copyOf(new GZIPInputStream(input)));
        case ZIP_MAGIC -> entriesOf(file, new ZipInputStream(input), temporary);
        default -> Map.of(file, file);
      };
    } catch (ZipException | EOFException | IllegalArgumentException broken) {
      throw new RecordingException(file, "is a damaged archive; copy or pack it again");
    }
  }

  /** An entry's name is only shown. No file is ever written under it. */
  private static Map<Path, Path> entriesOf(Path file, ZipInputStream zip, TemporaryFiles temporary)
      throws IOException {
    Map<Path, Path> contents = new LinkedHashMap<>();
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      BufferedInputStream data = new BufferedInputStream(zip);
      data.mark(Integer.BYTES);
      byte[] start = Arrays.copyOf(data.readNBytes(Integer.BYTES), Integer.BYTES);
      data.reset();
      if (ByteBuffer.wrap(start).getInt() == ChunkHeader.MAGIC) {
        String shown = file.getFileName() + "!" + entry.getName().replaceAll("[^\\w./-]", "_");
        boolean taken = contents.containsKey(file.resolveSibling(shown));
        contents.put(
            file.resolveSibling(taken ? shown + contents.size() : shown), temporary.copyOf(data));
      }
    }
    if (contents.isEmpty()) {
      throw new RecordingException(file, "holds no JFR recording; name an archive that does");
    }
    return contents;
  }
}
