package io.queuelock.cli.internal.files;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Scanner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A text that holds thread dumps.
 *
 * @param content the file {@code name}, unpacked
 */
public record DumpFile(Path name, Path content, Instant modified) {
  private static final int START_CHARS = 200;
  private static final Pattern MARK =
      Pattern.compile("Full thread dump|java\\.lang\\.Thread\\.State: |\"threadDump\"|^#\\d+ \"");

  /** Returns null for any other file. A dump may come late in a log, so this may read all of it. */
  public static @Nullable DumpFile of(Path name, Path content) throws IOException {
    DumpFile file = new DumpFile(name, content, Files.getLastModifiedTime(content).toInstant());
    if (file.start().startsWith("FLR\0")) {
      return null;
    }
    try (Scanner text = new Scanner(file.open()).useDelimiter("[\\n\\x00]")) {
      return text.tokens().anyMatch(MARK.asPredicate()) ? file : null;
    }
  }

  /** PowerShell saves a command's output as UTF-16, with a byte-order mark. */
  public BufferedReader open() throws IOException {
    InputStream bytes = new BufferedInputStream(Files.newInputStream(content));
    bytes.mark(1);
    boolean isUtf16 = bytes.read() >= 0xFE;
    bytes.reset();
    return new BufferedReader(
        new InputStreamReader(bytes, isUtf16 ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8));
  }

  /** Its first few lines. */
  public String start() throws IOException {
    try (BufferedReader text = open()) {
      char[] chars = new char[START_CHARS];
      return new String(chars, 0, Math.max(0, text.read(chars))).replace("\uFEFF", "");
    }
  }
}
