package io.queuelock.agent.internal.rewrite;

import java.util.HashSet;
import java.util.Set;
import org.objectweb.asm.ClassTooLargeException;
import org.slf4j.Logger;

/** Tells of what was not rewritten: once for each thing, and only of the first few. */
final class SkipWarnings {
  static final int LIMIT = 20;

  private final Logger log;
  private final Set<String> warned = new HashSet<>();

  SkipWarnings(Logger log) {
    this.log = log;
  }

  void classSkipped(String className, Throwable cause) {
    warn(
        "Could not rewrite "
            + className
            + " ("
            + describe(cause)
            + "), so it keeps the JDK's locks. To skip it quietly, add exclude="
            + className);
  }

  void methodSkipped(String className, MethodNotRewritable method) {
    warn(
        "Did not rewrite "
            + className
            + '.'
            + method.key
            + ", so it keeps the JDK's locks: "
            + method.reason
            + ". To skip its whole class quietly, add exclude="
            + className);
  }

  void redefinitionRefused(String className, Throwable cause) {
    warn(
        "Refused a redefinition of "
            + className
            + ", whose synchronized methods would lose their monitor ("
            + cause
            + "). To allow it, restart with exclude="
            + className);
  }

  private static String describe(Throwable cause) {
    return cause instanceof ClassTooLargeException
        ? "it would pass the JVM's limit of 65535 constants"
        : cause.toString();
  }

  private void warn(String message) {
    int ordinal = admit(message);
    if (ordinal > LIMIT) {
      log.debug("{}", message);
    } else if (ordinal > 0) {
      log.warn("{}", message);
    }
    if (ordinal == LIMIT) {
      log.warn("Further classes and methods that are not rewritten show only with log=debug");
    }
  }

  /** Returns the message's number among the distinct ones, or 0 if it has been given already. */
  private synchronized int admit(String message) {
    if (warned.size() == LIMIT) {
      return LIMIT + 1;
    }
    return warned.add(message) ? warned.size() : 0;
  }
}
