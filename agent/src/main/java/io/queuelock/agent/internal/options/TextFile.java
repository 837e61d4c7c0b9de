package io.queuelock.agent.internal.options;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** Reads lines in UTF-8 or UTF-16, with or without a byte-order mark, and with any line ending. */
final class TextFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char NO_BREAK_SPACE = 0xA0;

  private TextFile() {}

  static List<String> lines(Path file) throws OptionException {
    byte[] bytes = read(file);
    Charset charset = charsetOf(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    String decoded = text.flip().toString().replace("\r\n", "\n").replace('\r', '\n');
    decoded = decoded.replace(BYTE_ORDER_MARK, ' ').replace(NO_BREAK_SPACE, ' ');
    List<String> lines = List.of(decoded.split("\n", -1));
    if (malformed) {
      throw new OptionException(
          "line "
              + lines.size()
              + " of "
              + file
              + " is not "
              + charset
              + "; save the file as UTF-8.");
    }
    return lines;
  }

  private static byte[] read(Path file) throws OptionException {
    try {
      if (Files.size(file) > MAX_BYTES) {
        throw new OptionException(file + " is over 1 MB, so it is no config file; name another.");
      }
      return Files.readAllBytes(file);
    } catch (IOException unreadable) {
      throw new OptionException(
          "cannot read the config file " + file + " (" + unreadable + "); check its permissions.");
    }
  }

  /** The file begins with a mark or an ASCII character, which in UTF-16 has a zero byte. */
  private static Charset charsetOf(byte[] bytes) {
    if (bytes.length < 2) {
      return StandardCharsets.UTF_8;
    }
    if (bytes[0] == (byte) 0xFE || bytes[0] == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return bytes[0] == (byte) 0xFF || bytes[1] == 0
        ? StandardCharsets.UTF_16LE
        : StandardCharsets.UTF_8;
  }
}
