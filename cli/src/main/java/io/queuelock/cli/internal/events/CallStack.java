package io.queuelock.cli.internal.events;

import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.Collections;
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

  private static final Pattern FUTURE_TASK =
      Pattern.compile(
          "java\\.util\\.concurrent\\.(FutureTask\\.run|CompletableFuture\\$Async.*|ForkJoinTask\\.doExec)");
  private static final StackTraceElement UNKNOWN = new StackTraceElement("java.", "", null, 0);

  /** Top first. */
  private final List<StackTraceElement> frames;

  private final List<String> rootFirst;

  /** The application's first frame, or the number of frames if it has none. */
  private final int firstOwn;

  private final int hash;
  private final List<String> ownFrames;
  private final @Nullable String initializer;
  private @Nullable Activity activity;

  /** By the blocker's class. Many events share a stack, and reading its names is slow. */
  private final Map<String, Optional<String>> kinds = new ConcurrentHashMap<>(1);

  CallStack(List<StackTraceElement> frames, boolean truncated) {
    this.frames = frames;
    hash = frames.hashCode();
    List<String> methods = new ArrayList<>();
    List<String> sites = new ArrayList<>();
    int above = 0;
    for (StackTraceElement frame : frames) {
      Names names = Names.of(frame);
      methods.add(frame == UNKNOWN ? "(unknown)" : names.method);
      if (names.isOwn) {
        sites.add(names.site);
      }
      above += sites.isEmpty() ? 1 : 0;
    }
    if (truncated) {
      methods.add("(truncated)");
    }
    Collections.reverse(methods);
    rootFirst = List.copyOf(methods);
    ownFrames = List.copyOf(sites);
    firstOwn = above;
    initializer =
        rootFirst.stream().filter(method -> method.endsWith(".<clinit>")).findFirst().orElse(null);
  }

  /** Most frames recur in many stacks, which share these. */
  private record Names(String method, String site, boolean isOwn) {
    private static final int MOST = 100_000;
    private static final Map<StackTraceElement, Names> KNOWN = new ConcurrentHashMap<>();

    static Names of(StackTraceElement frame) {
      if (KNOWN.size() > MOST) {
        KNOWN.clear();
      }
      return KNOWN.computeIfAbsent(
          frame, it -> new Names(methodOf(it), CodeNames.siteOf(it), CodeNames.isApplication(it)));
    }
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
    return lines.isEmpty()
        ? NONE
        : new CallStack(lines.lines().map(CallStack::parseFrame).toList(), true);
  }

  static StackTraceElement parseFrame(String line) {
    Matcher frame = FRAME_LINE.matcher(line);
    if (!frame.matches()) {
      return UNKNOWN;
    }
    int number = frame.group(3) == null ? 0 : Integer.parseInt(frame.group(3));
    return new StackTraceElement(stableName(frame.group(1)), frame.group(2), null, number);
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

  List<StackTraceElement> frames() {
    return frames;
  }

  String site() {
    return ownFrames.isEmpty() ? CodeNames.siteIn(frames) : ownFrames.get(0);
  }

  /** The application's frames, top first, named as sites. */
  public List<String> ownFrames() {
    return ownFrames;
  }

  /** The class of the application's first frame outside another class, or null. */
  @Nullable String firstClassOutside(String outer) {
    return frames.stream()
        .filter(CodeNames::isApplication)
        .map(StackTraceElement::getClassName)
        .filter(name -> !CodeNames.isWithin(name, outer))
        .findFirst()
        .orElse(null);
  }

  /**
   * Tells that this thread has got further than a waiter in one of that one's methods, which is
   * {@code level} of the application's frames below its top.
   */
  boolean isPast(CallStack waiter, int level) {
    String waiting = waiter.ownFrames.get(level);
    int prefix = CodeNames.methodOf(waiting).length();
    for (int index = 0; index < ownFrames.size(); index++) {
      String frame = ownFrames.get(index);
      if (frame.regionMatches(0, waiting, 0, prefix + 1)) {
        // One line may take a lock and then call the code that it guards.
        boolean callsOther =
            index > 0
                && (level == 0
                    || !inOneMethod(ownFrames.get(index - 1), waiter.ownFrames.get(level - 1)));
        return frame.equals(waiting) ? callsOther : lineOf(frame) > lineOf(waiting);
      }
    }
    return false;
  }

  private static boolean inOneMethod(String site, String other) {
    return CodeNames.methodOf(site).equals(CodeNames.methodOf(other));
  }

  private static int lineOf(String site) {
    return site.matches(".*:\\d{1,9}")
        ? Integer.parseInt(site.substring(site.lastIndexOf(':') + 1))
        : 0;
  }

  Activity activity() {
    if (activity == null) {
      activity = Activity.in(this);
    }
    return activity;
  }

  /** The outermost class initializer that it runs, as a site. */
  @Nullable String initializer() {
    return initializer;
  }

  /** JFR's own locks hold no request up, and a selector's are held across its wait for work. */
  boolean isHarmlessWait() {
    return goesThrough(name -> name.startsWith("jdk.jfr."))
        || topMethod().startsWith("sun.nio.ch.SelectorImpl.");
  }

  /** Tells that it is in {@code Object.wait} or a condition's {@code await}, or on its way back. */
  boolean awaitsSignal() {
    return goesThrough(name -> name.endsWith("$ConditionObject") || name.equals("java.lang.Object"))
        && !goesThrough(name -> name.endsWith(".GateWaiter"));
  }

  boolean waitsForConnections() {
    return goesThrough(
        name ->
            name.contains("ServerSocket")
                || name.contains("Selector")
                || name.contains("WatchService"));
  }

  /** Tells that it has let go of one of the JDK's locks, and is waking the next thread. */
  boolean isReleasing() {
    return frames.stream()
        .limit(firstOwn)
        .anyMatch(
            it ->
                it.getClassName().startsWith("java.util.concurrent.locks.")
                    && it.getMethodName().startsWith("release"));
  }

  /** Tells that it has a frame in one of these top-level classes. */
  boolean runsAny(Set<String> classes) {
    return ownFrames.stream().map(CodeNames::outermostClassOf).anyMatch(classes::contains);
  }

  boolean runsFuture() {
    return rootFirst.stream().anyMatch(FUTURE_TASK.asMatchPredicate());
  }

  /** Tells that it is inside a task of one of the JDK's executors, and not at a queue of work. */
  boolean isInTask() {
    return !goesThrough(name -> name.endsWith("Queue") || name.endsWith("Deque"))
        && (runsFuture()
            || rootFirst.contains("java.util.concurrent.ThreadPoolExecutor.runWorker"));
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
        frames.stream()
            .filter(f -> CodeNames.isApplication(f) && !methodOf(f).equals(method))
            .toList();
    Stream<StackTraceElement> inUser =
        callers.stream()
            .filter(
                f -> mark > 0 && CodeNames.isWithin(f.getClassName(), site.substring(mark + 1)));
    return Stream.concat(inUser, callers.stream()).findFirst().map(CodeNames::siteOf).orElse(null);
  }

  private static String methodOf(StackTraceElement frame) {
    return frame.getClassName() + "." + frame.getMethodName();
  }
}
