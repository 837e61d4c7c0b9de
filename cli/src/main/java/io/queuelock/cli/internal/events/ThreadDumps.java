package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.events.Sighting.Holder;
import io.queuelock.cli.internal.files.Span;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds the threads that wait at the end of a recording that has no {@code queuelock.Waiting}. */
final class ThreadDumps {
  private static final Pattern THREAD = Pattern.compile("\"(.*)\" #(\\d+) .*?(?:cpu=(\\S+).*)?");
  private static final Pattern FRAME =
      Pattern.compile("\\s+at (.+)\\.([^.]+)\\([^:]*(?::(\\d+))?\\)");
  private static final Pattern LOCK =
      Pattern.compile(
          "\\s+- (waiting to lock|waiting to re-lock in wait\\(\\)|parking to wait for|locked)"
              + " +<(0x\\p{XDigit}+)> \\(a (\\S+).*\\)");

  private static final Pattern INITIALIZER =
      Pattern.compile("\\s+- waiting on the Class initialization monitor for (\\S+)");

  /** From the JVM's own list of deadlocks, which alone names the owners of other locks. */
  private static final Pattern HELD_BY =
      Pattern.compile("\"(.*)\":\\R +waiting .*,\\R +which is held by \"(.*)\"");

  private static final class Dumped {
    final String name;
    final long id;
    final @Nullable String cpuTime;
    final List<StackTraceElement> frames = new ArrayList<>();
    final Set<String> locked = new HashSet<>();
    @Nullable String kind;
    String awaited = "";
    String lockClass = "";

    /** The class initializer that it waits for, as a site. */
    @Nullable String initializer;

    Dumped(Matcher heading) {
      name = heading.group(1);
      id = Long.parseLong(heading.group(2));
      cpuTime = heading.group(3);
    }

    void read(String line) {
      Matcher frame = FRAME.matcher(line);
      Matcher lock = LOCK.matcher(line);
      Matcher initialized = INITIALIZER.matcher(line);
      if (frame.matches()) {
        int number = frame.group(3) == null ? 0 : Integer.parseInt(frame.group(3));
        String type = CallStack.stableName(frame.group(1));
        frames.add(new StackTraceElement(type, frame.group(2), null, number));
      } else if (lock.matches() && lock.group(1).equals("locked")) {
        locked.add(lock.group(2));
      } else if (lock.matches()) {
        awaited = lock.group(2);
        lockClass = lock.group(3);
        kind = lock.group(1).startsWith("waiting") ? WaitKinds.MONITOR : null;
      } else if (initialized.matches()) {
        initializer = initialized.group(1) + ".<clinit>";
        kind = WaitKinds.INITIALIZER;
      }
    }

    /** Follows its last line. */
    void finish() {
      if (kind == null
          && (!lockClass.isEmpty() || stack().topMethod().startsWith("java.lang.Object.wait"))) {
        kind = stack().kindOfWait(lockClass);
      }
    }

    boolean holdsUp(Dumped waiter) {
      return waiter.initializer == null
          ? holds(waiter.awaited)
          : stack().rootFirst().contains(waiter.initializer);
    }

    /** A thread in {@code wait} is shown with the monitor that it gave up. */
    boolean holds(String monitor) {
      return locked.contains(monitor)
          && !awaited.equals(monitor)
          && !stack().topMethod().startsWith("java.lang.Object.wait");
    }

    CallStack stack() {
      return new CallStack(frames, false);
    }
  }

  /** Each thread's earliest dump at each figure of CPU time. Equal figures mean it has not run. */
  private final Map<String, Long> firstSeen = new HashMap<>();

  private String last = "";
  private long lastAt;

  void add(String dump, long at) {
    for (Dumped thread : threadsIn(dump)) {
      if (thread.kind != null && thread.cpuTime != null) {
        firstSeen.merge(thread.id + " " + thread.cpuTime, at, Math::min);
      }
    }
    if (at > lastAt) {
      last = dump;
      lastAt = at;
    }
  }

  /** The scheduler of virtual threads has helpers with such names. */
  boolean showVirtualThreads() {
    return last.contains("\n\"VirtualThread-un");
  }

  List<Sighting> lastSightings() {
    List<Dumped> threads = threadsIn(last);
    Map<String, String> holderNames = new HashMap<>();
    HELD_BY.matcher(last).results().forEach(held -> holderNames.put(held.group(1), held.group(2)));
    List<Sighting> sightings = new ArrayList<>();
    for (Dumped thread : threads) {
      if (thread.kind != null) {
        Holder holder =
            threads.stream()
                .filter(it -> it.holdsUp(thread) || it.name.equals(holderNames.get(thread.name)))
                .findFirst()
                .map(it -> new Holder(it.name, it.id, it.stack().site()))
                .orElse(null);
        Span span =
            new Span(firstSeen.getOrDefault(thread.id + " " + thread.cpuTime, lastAt), lastAt);
        CallStack stack = thread.stack();
        Sample sample =
            new Sample(
                Objects.requireNonNullElse(thread.initializer, stack.site()),
                span,
                thread.name,
                thread.lockClass.isEmpty() ? null : thread.lockClass,
                0,
                0,
                stack);
        sightings.add(new Sighting(sample, thread.kind, thread.id, false, 0, holder, true));
      }
    }
    return sightings;
  }

  private static List<Dumped> threadsIn(String dump) {
    List<Dumped> threads = new ArrayList<>();
    Dumped current = null;
    for (String line : dump.lines().toList()) {
      if (line.startsWith("\"")) {
        Matcher heading = THREAD.matcher(line);
        current = heading.matches() ? new Dumped(heading) : null;
        if (current != null) {
          threads.add(current);
        }
      } else if (current != null) {
        current.read(line);
      }
    }
    threads.forEach(Dumped::finish);
    return threads;
  }
}
