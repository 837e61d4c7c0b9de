package io.queuelock.common.internal.options;

import java.io.File;
import java.io.IOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.time.ZoneOffset;

/** Resolves the file for a recording, and proves now that it can be written. */
final class RecordFile {
  private RecordFile() {}

  static Path resolve(Setting setting) throws OptionException {
    String name = expand(setting);
    if (File.separatorChar == '/' && (name.startsWith(":\\", 1) || name.startsWith("\\\\"))) {
      throw setting.rejected("it is a Windows path, and this is not Windows");
    }
    Path file;
    try {
      file = Path.of(name).toAbsolutePath();
    } catch (InvalidPathException invalid) {
      throw setting.rejected("it is no valid path (" + invalid.getReason() + ")");
    }
    Path folder = file.getParent();
    boolean endsWithSeparator = name.endsWith("/") || name.endsWith(File.separator);
    if (folder == null || endsWithSeparator || Files.isDirectory(file)) {
      throw setting.rejected("it names a folder", file.resolve("run-%p.jfr").toString());
    }
    if (!Files.isDirectory(folder)) {
      String tilde = name.startsWith("~") ? " (only a shell expands '~')" : "";
      throw setting.rejected("there is no folder " + folder + tilde);
    }
    checkWritable(file, setting);
    return file;
  }

  /** Only creating the file meets every obstacle: permissions, mounts and the name's length. */
  private static void checkWritable(Path file, Setting setting) throws OptionException {
    try {

      Files.deleteIfExists(Files.createFile(file));
    } catch (FileAlreadyExistsException exists) {
      // If it has gone again, another JVM was making this same check.
      if (!Files.isWritable(file) && (Files.exists(file) || Files.isSymbolicLink(file))) {
        throw setting.rejected(file + " exists and cannot be written");
      }
    } catch (IOException failure) {
      String reason = failure instanceof FileSystemException known ? known.getReason() : null;
      String why = reason == null ? "its folder cannot be written" : reason;
      throw setting.rejected(file + " cannot be created (" + why + ")");
    }
  }

  private static String expand(Setting setting) throws OptionException {
    String text = setting.text();
    StringBuilder name = new StringBuilder();
    int start = 0;
    for (int mark = text.indexOf('%'); mark >= 0; mark = text.indexOf('%', start)) {
      name.append(text, start, mark);
      start = Math.min(mark + 2, text.length());
      String placeholder = text.substring(mark, start);
      switch (placeholder) {
        case "%p" -> name.append(ProcessHandle.current().pid());
        case "%t" -> name.append(timestamp(System.currentTimeMillis() / 1_000));
        case "%%" -> name.append('%');
        default ->
            throw setting.rejected(placeholder + " is no placeholder (%% is a percent sign)");
      }
    }
    return name.append(text, start, text.length()).toString();
  }

  /** In UTC: asking for the local zone would fix it before the application could choose it. */
  static String timestamp(long epochSecond) {
    LocalDateTime time = LocalDateTime.ofEpochSecond(epochSecond, 0, ZoneOffset.UTC);
    String minutesAndSeconds = twoDigits(time.getMinute()) + "-" + twoDigits(time.getSecond());
    return time.toLocalDate() + "_" + twoDigits(time.getHour()) + "-" + minutesAndSeconds;
  }

  private static String twoDigits(int value) {
    return (value < 10 ? "0" : "") + value;
  }
}
