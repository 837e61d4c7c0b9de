package io.queuelock.agent.internal.log;

import io.queuelock.common.internal.options.LogLevel;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.nio.charset.Charset;
import org.slf4j.Logger;

/** Creates the agent's logger. */
public final class AgentLog {
  private static final OutputStream STANDARD_ERROR = standardError();

  private AgentLog() {}

  /**
   * Returns a logger that writes to standard error. {@code LoggerFactory} is never used: it would
   * obey the host's {@code -Dslf4j.provider} and scan the class path.
   */
  public static Logger create(LogLevel level) {
    return new LineLogger("queuelock", level, STANDARD_ERROR, errorCharset());
  }

  /** The descriptor itself: the host may have replaced System.err with code that takes locks. */
  private static OutputStream standardError() {
    try {
      return new FileOutputStream(FileDescriptor.err);
    } catch (SecurityException denied) {
      return System.err;
    }
  }

  /** Chooses as the JDK does for {@code System.err}; the property has this name from JDK 19. */
  private static Charset errorCharset() {
    try {
      String name =
          System.getProperty("stderr.encoding", System.getProperty("sun.stderr.encoding"));
      return name == null ? Charset.defaultCharset() : Charset.forName(name);
    } catch (IllegalArgumentException | SecurityException unusable) {
      return Charset.defaultCharset();
    }
  }
}
