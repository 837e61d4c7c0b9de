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

  /** Stands for the holder of a lock that had waiters and no owner. */
  public static final String NO_HOLDER = "(changing hands)";

  /** Stands for a holder that was not seen. */
  public static final String UNKNOWN_HOLDER = "(unknown)";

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

  /** The classes that the JVM makes for lambdas have no lines of the application's. */
  public static boolean isApplication(StackTraceElement frame) {
    return isApplication(frame.getClassName()) && !frame.getClassName().contains("$$Lambda");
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

  /** The application's first frame, or else the first that is no part of a lock. Top first. */
  public static String siteIn(List<StackTraceElement> stack) {
    StackTraceElement outsideLocks = null;
    for (StackTraceElement frame : stack) {
      String name = frame.getClassName();
      if (isApplication(frame)) {
        return siteOf(frame);
      }
      if (outsideLocks == null
          && !(name.startsWith("jdk.internal.misc.") || name.startsWith(LOCKS) || isAgent(name))) {
        outsideLocks = frame;
      }
    }
    return outsideLocks == null ? "(no stack)" : siteOf(outsideLocks);
  }

  /**
   * Names the frame of a holder's that most likely took the lock for which a thread waits at a
   * site. That is the one in the same method, or else one that called a synchronized collection, or
   * else the one by which it entered the same class, or else the application's first.
   */
  public static String holdingFrame(List<StackTraceElement> holder, String waitersSite) {
    String method = methodOf(waitersSite);
    String type = outermostClassOf(waitersSite);
    String entry = null;
    boolean hasLeft = false;
    boolean isInCollection = false;
    for (StackTraceElement frame : holder) {
      boolean isInClass = isApplication(frame) && isWithin(frame.getClassName(), type);
      if (isInClass && methodOf(siteOf(frame)).equals(method)) {
        return siteOf(frame);
      }
      // A lambda, main or run method that calls the holder's method is only the way to it.
      String name = frame.getMethodName();
      boolean isWay = name.startsWith("lambda$") || name.equals("main") || name.equals("run");
      hasLeft |= entry != null && (!isInClass || isWay);
      entry = isInClass && !hasLeft ? siteOf(frame) : entry;
      if (isInCollection && isApplication(frame)) {
        entry = siteOf(frame);
        hasLeft = true;
      }
      isInCollection = frame.getClassName().startsWith(SYNCHRONIZED_COLLECTION);
    }
    return entry == null ? siteIn(holder) : entry;
  }

  /** Cuts the top-level class out of a site's name. */
  public static String outermostClassOf(String site) {
    String method = methodOf(site);
    String type = method.substring(0, Math.max(0, method.lastIndexOf('.')));
    return type.indexOf('$') > 0 ? type.substring(0, type.indexOf('$')) : type;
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
