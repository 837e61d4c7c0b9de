package io.queuelock.cli.internal.files;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Files that last until this is closed, or else until the JVM exits. */
public final class TemporaryFiles implements Closeable {
  private final List<Path> files = new ArrayList<>();

  Path create() throws IOException {
    Path file = Files.createTempFile("queuelock-", ".jfr");
    file.toFile().deleteOnExit();
    files.add(file);
    return file;
  }

  Path copyOf(InputStream data) throws IOException {
    Path copy = create();
    try (OutputStream output = Files.newOutputStream(copy)) {
      data.transferTo(output);
    }
    return copy;
  }

  @Override
  public void close() throws IOException {
    for (Path file : files) {
      Files.deleteIfExists(file);
    }
  }
}
