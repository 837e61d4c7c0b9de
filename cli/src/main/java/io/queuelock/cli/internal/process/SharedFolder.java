package io.queuelock.cli.internal.process;

import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/**
 * A private, temporary folder that this process and another JVM both reach.
 *
 * @param here its path in this process
 * @param there its path in the other, which differs if that has a {@code /tmp} of its own
 */
record SharedFolder(Path here, Path there) implements Closeable {
  private static final String PREFIX = "queuelock-";
  private static final Path TMP = Path.of("/tmp");

  static SharedFolder with(long pid) throws IOException {
    ProcessFiles process = new ProcessFiles(pid);
    boolean separate = process.hasOwnTmp();
    Path common = ProcessFiles.areAvailable() ? TMP : Path.of(System.getProperty("java.io.tmpdir"));
    Path parent = separate ? process.inItsRoot(TMP.toString()) : common;
    try {
      Path folder = Files.createTempDirectory(parent, PREFIX).toAbsolutePath();
      return new SharedFolder(folder, separate ? TMP.resolve(folder.getFileName()) : folder);
    } catch (IOException failed) {
      throw new IOException("cannot make a folder in " + parent + "; make it writable", failed);
    }
  }

  @Override
  public void close() throws IOException {
    if (Files.exists(here)) {
      try (Stream<Path> files = Files.list(here)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(here);
    }
  }
}
