package io.queuelock.common.internal.options;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads lines in UTF-8, UTF-16 or Latin-1, with or without a byte-order mark, and with any line
 * ending.
 */
final class TextFile {
  private static final int MAX_BYTES = 1 << 20;
  private static final char BYTE_ORDER_MARK = 0xFEFF;
  private static final char NO_BREAK_SPACE = 0xA0;
  private static final char REPLACEMENT = 0xFFFD;

  private TextFile() {}

  static List<String> lines(Path file) throws OptionException {
    byte[] bytes = read(file);
    Charset charset = charsetOf(bytes);
    CharBuffer text = CharBuffer.allocate(bytes.length);
    boolean malformed = charset.newDecoder().decode(ByteBuffer.wrap(bytes), text, true).isError();
    List<String> lines = split(text.flip().toString());
    if (!malformed) {
      return lines;
    }
    if (!charset.equals(StandardCharsets.UTF_8)) {
      throw notUtf8(file, lines.size(), "is not " + charset);
    }
    String legacy = new String(bytes, StandardCharsets.ISO_8859_1);
    // An editor may have kept the mark of a file that was once UTF-8.
    legacy = legacy.startsWith("\u00ef\u00bb\u00bf") ? legacy.substring(3) : legacy;
    List<String> undecided = List.of(unify(legacy).split("\n", -1));
    for (int index = 0; index < undecided.size(); index++) {
      String line = undecided.get(index).strip();
      if (!isComment(line) && isAmbiguous(line)) {
        throw notUtf8(
            file, index + 1, "can be read in two encodings (\"" + line + "\" in Latin-1)");
      }
    }
    return split(legacy);
  }

  static boolean isComment(String strippedLine) {
    return strippedLine.startsWith("#") || strippedLine.startsWith("!");
  }

  /** It has bytes on which Latin-1 and Windows-1252 differ, or that are also a letter in UTF-8. */
  private static boolean isAmbiguous(String latin1) {
    for (int at = 0; at < latin1.length(); at++) {
      if (latin1.charAt(at) >= 0x80 && latin1.charAt(at) < NO_BREAK_SPACE) {
        return true;
      }
    }
    String utf8 = new String(latin1.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8);
    for (int at = 0; at < utf8.length(); at++) {
      if (utf8.charAt(at) >= 0x80 && utf8.charAt(at) != REPLACEMENT) {
        return true;
      }
    }
    return false;
  }

  private static List<String> split(String text) {
    return List.of(
        unify(text).replace(BYTE_ORDER_MARK, ' ').replace(NO_BREAK_SPACE, ' ').split("\n", -1));
  }

  private static String unify(String text) {
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static OptionException notUtf8(Path file, int line, String problem) {
    return new OptionException(
        "line " + line + " of " + file + " " + problem + "; save the file as UTF-8.");
  }

  /** Not through a channel, whose classes would fix the IP stack before the application can. */
  private static byte[] read(Path file) throws OptionException {
    try (InputStream input = new FileInputStream(file.toFile())) {
      if (Files.size(file) > MAX_BYTES) {
        throw new OptionException(file + " is over 1 MB, so it is no config file; name another.");
      }
      return input.readAllBytes();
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
