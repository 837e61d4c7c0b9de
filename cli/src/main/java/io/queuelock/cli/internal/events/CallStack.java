package io.queuelock.cli.internal.events;

import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordedFrame;
import jdk.jfr.consumer.RecordedMethod;
import jdk.jfr.consumer.RecordedStackTrace;
import org.jspecify.annotations.Nullable;

/** A thread's stack, named so that the same code has the same names in every run. */
public final class CallStack {
  public static final CallStack NONE = new CallStack(List.of(), false);

  /** A hidden class's address and hash, and before them the serial number of a lambda's. */
  private static final Pattern RUN_SPECIFIC_SUFFIX =
      Pattern.compile("((?<=\\$\\$Lambda)\\$\\d+)?[+./]0x\\p{XDigit}+([./]\\d+)?$");

  private static final Pattern FRAME_LINE = Pattern.compile("(.+)\\.([^.]+?)(?::(\\d{1,9}))?");

  private static final StackTraceElement UNKNOWN = new StackTraceElement("java.", "", null, 0);

  /** Top first. */
  private final List<StackTraceElement> frames;

  private final List<String> rootFirst;

  /** The application's first frame, or the number of frames if it has none. */
  private final int firstOwn;

  private final int hash;

  /** By the blocker's class. Many events share a stack, and reading its names is slow. */
  private final Map<String, Optional<String>> kinds = new ConcurrentHashMap<>(1);

  CallStack(List<StackTraceElement> frames, boolean truncated) {
    this.frames = frames;
    hash = frames.hashCode();
    List<String> names = new ArrayList<>();
    for (StackTraceElement frame : frames) {
      // Interned, since most frames recur in many stacks.
      names.add(frame == UNKNOWN ? "(unknown)" : methodOf(frame).intern());
    }
    if (truncated) {
      names.add("(truncated)");
    }
    Collections.reverse(names);
    rootFirst = List.copyOf(names);
    firstOwn = (int) frames.stream().takeWhile(frame -> !isApplication(frame)).count();
  }

  static CallStack of(RecordedStackTrace stack) {
    List<StackTraceElement> frames = new ArrayList<>();
    for (RecordedFrame frame : stack.getFrames()) {
      RecordedMethod method = frame.getMethod();
      frames.add(
          method == null
              ? UNKNOWN
              : new StackTraceElement(
                  stableName(method.getType().getName()),
                  method.getName(),
                  null,
                  frame.getLineNumber()));
    }
    return new CallStack(frames, stack.isTruncated());
  }

  /** Reads the lines that {@link CodeNames#linesOf} wrote, which are only the top of a stack. */
  static CallStack parse(String lines) {
    List<StackTraceElement> frames = new ArrayList<>();
    for (String line : lines.lines().toList()) {
      Matcher frame = FRAME_LINE.matcher(line);
      frames.add(
          frame.matches()
              ? new StackTraceElement(
                  stableName(frame.group(1)),
                  frame.group(2),
                  null,
                  frame.group(3) == null ? 0 : Integer.parseInt(frame.group(3)))
              : UNKNOWN);
    }
    return frames.isEmpty() ? NONE : new CallStack(frames, true);
  }

  static String stableName(String className) {
    // Most names have no address, and the pattern is slow to say so.
    return className.contains("0x")
        ? RUN_SPECIFIC_SUFFIX.matcher(className).replaceFirst("")
        : className;
  }

  public List<String> rootFirst() {
    return rootFirst;
  }

  /** The application's first frame, or else the first that is not part of a lock. */
  String site() {
    return Stream.concat(frames.stream().skip(firstOwn), frames.stream().filter(f -> !isLock(f)))
        .findFirst()
        .map(CodeNames::siteOf)
        .orElse("(no stack)");
  }

  /** The application's frames, top first, named as sites. */
  public List<String> ownFrames() {
    return frames.stream().filter(CallStack::isApplication).map(CodeNames::siteOf).toList();
  }

  /**
   * As {@link #ownFrames}, with only the top frame of each class, so that a few lead out of a
   * library.
   */
  public List<String> ownFramesByClass() {
    Set<String> seen = new HashSet<>();
    return frames.stream()
        .filter(frame -> isApplication(frame) && seen.add(frame.getClassName()))
        .map(CodeNames::siteOf)
        .toList();
  }

  /** The class of the application's first frame outside another class, or null. */
  @Nullable String firstClassOutside(String outer) {
    return frames.stream()
        .filter(CallStack::isApplication)
        .map(StackTraceElement::getClassName)
        .filter(name -> !CodeNames.isWithin(name, outer))
        .findFirst()
        .orElse(null);
  }

  /**
   * Finds where this stack, a holder's, has the monitor at which the other waits. That is the
   * application's first frame from the same method on, or else from the same class.
   */
  String holdingFrame(CallStack waiter) {
    String method = waiter.topMethod();
    String type = waiter.frames.isEmpty() ? "" : waiter.frames.get(0).getClassName();
    int from =
        IntStream.concat(
                IntStream.range(0, frames.size())
                    .filter(at -> methodOf(frames.get(at)).equals(method)),
                IntStream.range(0, frames.size())
                    .filter(at -> frames.get(at).getClassName().equals(type)))
            .findFirst()
            .orElse(0);
    return frames.stream()
        .skip(from)
        .filter(CallStack::isApplication)
        .findFirst()
        .map(CodeNames::siteOf)
        .orElseGet(this::site);
  }

  /** What a thread that sleeps here waits for, or null if it is idle. */
  @Nullable String kindOfWait(String blockerClass) {
    return kinds
        .computeIfAbsent(blockerClass, name -> Optional.ofNullable(WaitKinds.of(name, frames)))
        .orElse(null);
  }

  @Override
  public boolean equals(@Nullable Object other) {
    return this == other || (other instanceof CallStack stack && frames.equals(stack.frames));
  }

  @Override
  public int hashCode() {
    return hash;
  }

  public String topMethod() {
    return frames.isEmpty() ? "" : methodOf(frames.get(0));
  }

  /** Tells whether a class that fits stands between the application and the wait. */
  public boolean goesThrough(Predicate<String> className) {
    return frames.stream().limit(firstOwn).map(StackTraceElement::getClassName).anyMatch(className);
  }

  /** Tells whether the agent, on the way from the application to the wait, calls this class. */
  boolean agentCalls(Class<?> type) {
    return IntStream.range(1, firstOwn)
        .anyMatch(
            caller ->
                CodeNames.isAgent(frames.get(caller).getClassName())
                    && frames.get(caller - 1).getClassName().equals(type.getName()));
  }

  /** The application's first frame outside the site's method, and outside any lock wrapper. */
  public @Nullable String callerOf(String site) {
    String method = CodeNames.methodOf(site);
    int mark = site.indexOf(CodeNames.USER_MARK);
    List<StackTraceElement> callers =
        frames.stream().filter(f -> isApplication(f) && !methodOf(f).equals(method)).toList();
    Stream<StackTraceElement> inUser =
        callers.stream()
            .filter(
                f -> mark > 0 && CodeNames.isWithin(f.getClassName(), site.substring(mark + 1)));
    return Stream.concat(inUser, callers.stream()).findFirst().map(CodeNames::siteOf).orElse(null);
  }

  private static boolean isApplication(StackTraceElement frame) {
    return CodeNames.isApplication(frame.getClassName())
        && !frame.getClassName().contains("$$Lambda");
  }

  private static boolean isLock(StackTraceElement frame) {
    String name = frame.getClassName();
    return name.startsWith("jdk.internal.misc.")
        || name.startsWith("java.util.concurrent.locks.")
        || CodeNames.isAgent(name);
  }

  private static String methodOf(StackTraceElement frame) {
    return frame.getClassName() + "." + frame.getMethodName();
  }
}
