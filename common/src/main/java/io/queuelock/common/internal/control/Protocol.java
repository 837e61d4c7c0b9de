package io.queuelock.common.internal.control;

import java.io.FileInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * How a command talks to the agent: through files in a folder that only the service's user can
 * open. A socket would fix the JVM's network settings before {@code main} can choose them.
 *
 * <p>A request is a {@link Verb} and its arguments, and an answer a {@link Status} and its text,
 * each on a line of its own. Whoever deletes a request has it: the agent before it acts, or the
 * command when it gives up. So a request that was withdrawn has changed nothing.
 */
public final class Protocol {
  /** The folder's name goes on with the process id, a dash and a number. */
  public static final String FOLDER_PREFIX = ".queuelock-";

  /** Commands talk only to an agent of their own version. */
  public static final String VERSION =
      String.valueOf(Protocol.class.getPackage().getImplementationVersion());

  /**
   * The agent keeps this file open, so that Linux can say which folder is a process's. Its first
   * line is the agent's {@link #VERSION}.
   */
  public static final String MARKER = "control";

  public static final String REQUEST = ".request";
  public static final String ANSWER = ".answer";

  /** A reservation that has not been renewed for this long is over. */
  public static final long RESERVATION_NANOS = 5_000_000_000L;

  /** A <i>reservation</i> is an A/B test's claim to the settings. Its id is the first argument. */
  public enum Verb {
    /** Answers with the lines of an {@link AgentStatus}, and then lines on single sites. */
    STATUS,
    /** Takes changes, and answers with lines for the user. */
    SET,
    /** Answers with the nanoseconds waited at each site, a space, and the site. */
    SITES,
    /** Answers whether a wait has gone through a queue since this was last asked. */
    QUEUED,
    /** Takes an MBean's name and attribute. Answers with its value, and the service's nanoTime. */
    ATTRIBUTE,
    RESERVE,
    /** Takes changes to the settings from before the reservation, and answers with any doubts. */
    TRY,
    RENEW,
    RELEASE
  }

  /** Unless it is {@code DONE}, nothing has changed. */
  public enum Status {
    DONE,
    BAD_VALUE,
    REFUSED
  }

  private Protocol() {}

  /** The other side sees the file whole or not at all. */
  public static void write(Path file, Enum<?> firstLine, List<String> rest) throws IOException {
    StringBuilder text = new StringBuilder(firstLine.name());
    for (String line : rest) {
      text.append('\n').append(line.replace('\n', ' ').replace('\r', ' '));
    }
    Path draft = Path.of(file + ".draft");
    // Streams, since an interrupt closes a channel.
    try (OutputStream out = new FileOutputStream(draft.toFile())) {
      out.write((text + "\n").getBytes(StandardCharsets.UTF_8));
    }
    Files.move(draft, file, StandardCopyOption.ATOMIC_MOVE);
  }

  public static List<String> read(Path file) throws IOException {
    try (InputStream in = new FileInputStream(file.toFile())) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8).lines().toList();
    }
  }
}
