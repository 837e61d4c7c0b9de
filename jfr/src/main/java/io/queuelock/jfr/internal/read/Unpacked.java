package io.queuelock.jfr.internal.read;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;

/** The recordings in a file that may be gzipped or zipped. Closing it deletes any copies. */
final class Unpacked implements Closeable {
  private static final int GZIP_MAGIC = 0x1f8b;
  private static final int ZIP_MAGIC = 0x504b;

  /** By the name to show for each. */
  final Map<Path, Path> contents = new LinkedHashMap<>();

  private final List<Path> copies = new ArrayList<>();

  void add(Path file) throws IOException {
    try (InputStream input = new BufferedInputStream(Files.newInputStream(file))) {
      input.mark(2);
      int magic = input.read() << Byte.SIZE | input.read();
      input.reset();
      switch (magic) {
        case GZIP_MAGIC -> contents.put(file, copy(new GZIPInputStream(input)));
        case ZIP_MAGIC -> addEntries(file, new ZipInputStream(input));
        default -> contents.put(file, file);
      }
    } catch (ZipException | EOFException | IllegalArgumentException broken) {
      throw new RecordingException(file, "is a damaged archive; copy or pack it again");
    }
  }

  /** An entry's name is only shown. No file is ever written under it. */
  private void addEntries(Path file, ZipInputStream zip) throws IOException {
    int before = contents.size();
    for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
      BufferedInputStream data = new BufferedInputStream(zip);
      data.mark(Integer.BYTES);
      byte[] start = Arrays.copyOf(data.readNBytes(Integer.BYTES), Integer.BYTES);
      data.reset();
      if (ByteBuffer.wrap(start).getInt() == Chunks.MAGIC) {
        String shown = file.getFileName() + "!" + entry.getName().replaceAll("[^\\w./-]", "_");
        contents.put(file.resolveSibling(shown), copy(data));
      }
    }
    if (contents.size() == before) {
      throw new RecordingException(file, "holds no JFR recording; name an archive that does");
    }
  }

  private Path copy(InputStream data) throws IOException {
    Path copy = Files.createTempFile("queuelock-", ".jfr");
    copy.toFile().deleteOnExit();
    copies.add(copy);
    try (OutputStream output = Files.newOutputStream(copy)) {
      data.transferTo(output);
    }
    return copy;
  }

  @Override
  public void close() throws IOException {
    for (Path copy : copies) {
      Files.deleteIfExists(copy);
    }
  }
}
