package io.queuelock.common.internal.recording;

import java.util.List;
import java.util.StringJoiner;

/** Tells whose code a frame is, and names it as a site. */
public final class CodeNames {
  /** Joins a lock's site and its user into one name. */
  public static final char USER_MARK = '@';

  /** Begins the description of an event type of the agent's that has the name of the JVM's own. */
  public static final String WRITTEN_BY_AGENT = "Written by queuelock";

  /** Stands for every site in the wrappers of {@code Collections}, until a caller names it. */
  public static final String IN_COLLECTIONS = "java.util.Collections.synchronized";

  /** Begins the name of each class that such a site is in. */
  public static final String SYNCHRONIZED_COLLECTION = "java.util.Collections$Synchronized";

  private static final String LOCKS = "java.util.concurrent.locks.";
  private static final String[] AGENT = {
    "io.queuelock.jfr.",
    "io.queuelock.common.",
    "io.queuelock.agent.",
    LOCKS + "QueueLock",
    "java.lang.QueueLock"
  };
  private static final String[] JDK = {"java.", "javax.", "jdk.", "sun.", "com.sun."};

  private CodeNames() {}

  public static boolean isAgent(String className) {
    return startsWithAny(className, AGENT);
  }

  /** Libraries count as the application. */
  public static boolean isApplication(String className) {
    return !startsWithAny(className, JDK) && !isAgent(className);
  }

  public static String siteOf(StackTraceElement frame) {
    StringBuilder site = new StringBuilder(frame.getClassName());
    site.append('.').append(frame.getMethodName());
    if (frame.getLineNumber() > 0) {
      site.append(':').append(frame.getLineNumber());
    }
    return site.toString();
  }

  /** Cuts {@code Class.method} out of a site's name. */
  public static String methodOf(String site) {
    int colon = site.lastIndexOf(':');
    int end = colon < 0 ? site.indexOf(USER_MARK) : colon;
    return end < 0 ? site : site.substring(0, end);
  }

  /** Names a stack's frames as sites, one to a line. */
  public static String linesOf(List<StackTraceElement> frames) {
    StringJoiner lines = new StringJoiner("\n");
    frames.forEach(frame -> lines.add(siteOf(frame)));
    return lines.toString();
  }

  /** Tells whether a class is {@code outer}, or nested in it. */
  public static boolean isWithin(String className, String outer) {
    return className.startsWith(outer)
        && (className.length() == outer.length() || className.charAt(outer.length()) == '$');
  }

  private static boolean startsWithAny(String className, String[] prefixes) {
    for (String prefix : prefixes) {
      if (className.startsWith(prefix)) {
        return true;
      }
    }
    return false;
  }
}
