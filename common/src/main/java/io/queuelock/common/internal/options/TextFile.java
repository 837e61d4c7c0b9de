package io.queuelock.common.internal.options;

import java.io.FileInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.apache.commons.io.ByteOrderMark;
import org.apache.commons.io.input.BOMInputStream;

/** Reads a config file's lines, in UTF-8 unless a byte-order mark says UTF-16. */
final class TextFile {
  private static final int MAX_BYTES = 1 << 20;

  private TextFile() {}

  /** Bytes that are not of the encoding become U+FFFD, so that they do no harm in a comment. */
  static List<String> lines(Path file) throws OptionException {
    // A channel's classes would fix the IP stack before the application can choose it.
    try (BOMInputStream input =
        BOMInputStream.builder()
            .setInputStream(new FileInputStream(file.toFile()))
            .setByteOrderMarks(ByteOrderMark.UTF_8, ByteOrderMark.UTF_16LE, ByteOrderMark.UTF_16BE)
            .get()) {
      if (Files.size(file) > MAX_BYTES) {
        throw new OptionException(file + " is over 1 MB, so it is no config file; name another.");
      }
      String charset = Objects.requireNonNullElse(input.getBOMCharsetName(), "UTF-8");
      // Pasted text brings no-break spaces along, and files that were joined bring their marks.
      return new String(input.readAllBytes(), charset)
          .replaceAll("[\\u00A0\\uFEFF]", " ")
          .lines()
          .toList();
    } catch (IOException unreadable) {
      throw new OptionException(
          "cannot read the config file " + file + " (" + unreadable + "); check its permissions.");
    }
  }
}
