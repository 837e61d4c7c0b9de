package io.queuelock.cli.internal.events;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import io.queuelock.common.internal.recording.WaitKinds;
import java.io.Reader;
import java.time.Instant;
import java.time.format.DateTimeParseException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the thread dumps of {@code jstack}, {@code Thread.print} and {@code Thread.dump_to_file},
 * from JDK 8 on. It skips whatever else a log has around and between their lines.
 */
final class DumpParser {
  private static final Pattern TIME =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[ T](\\d\\d:\\d\\d:\\d\\d)");
  private static final Pattern THREAD =
      Pattern.compile("\"(.*)\" (?:#(\\d{1,18}) |daemon |prio=|os_prio=)(?:.*?cpu=(\\S+))?");
  private static final Pattern PLAIN_THREAD =
      Pattern.compile("#(\\d{1,18}) \"(.*)\"( virtual)?(?: ([A-Z_]+) \\S+)?\\s*$");
  private static final Pattern STATE = Pattern.compile("Thread\\.State: ([A-Z_]+)");
  private static final Pattern FRAME =
      Pattern.compile(
          "(?:^\\s*|\\sat )(?:at )?(?:[^\\s/]*/){0,2}?([^\\s/(]+(?:/(?:0x)?\\p{XDigit}+)?)\\.([^\\s.(]+)\\([^():]*(?::(\\d{1,9}))?\\)\\s*$");
  private static final Pattern LOCK =
      Pattern.compile(
          "- ([a-z][a-z ()-]*?)? *<(?:0x(\\p{XDigit}{1,16})> \\(a ([^\\s)]+)|(\\S+)@(\\p{XDigit}{1,8})>)");
  private static final Pattern INITIALIZER =
      Pattern.compile("Class initialization monitor for (\\S+)");
  private static final Pattern DEADLOCKED = Pattern.compile("\"(.*)\":\\s*$");
  private static final Pattern HELD_BY = Pattern.compile("which is held by \"(.*)\"");
  private static final int SMALLEST_CROWD = 3;
  private static final int MOST_FRAMES_KEPT = 50_000;

  /** How a {@link StackTraceElement} marks a native method. */
  private static final int NATIVE_LINE = -2;

  /**
   * One dump.
   *
   * @param time null if it does not say
   * @param listsSynchronizers whether it says who owns each {@code ReentrantLock}, as with -l
   * @param listsMonitors whether it says who owns each monitor
   */
  record Dump(
      @Nullable Instant time,
      List<DumpedThread> threads,
      boolean listsSynchronizers,
      boolean listsMonitors) {}

  /** By line. Most lines recur, and the pattern is slow. */
  private final Map<String, Optional<StackTraceElement>> frames = new HashMap<>();

  /** Reads a text that may hold several dumps. */
  void readText(Stream<String> lines, Consumer<Dump> dumps) {
    Text text = new Text(dumps);
    lines.forEach(text::read);
    text.finish();
  }

  private final class Text {
    private final Consumer<Dump> dumps;
    private Map<Long, DumpedThread> threads = new LinkedHashMap<>();
    private @Nullable DumpedThread current;
    private @Nullable String deadlocked;
    private @Nullable Instant lastTime;
    private @Nullable Instant time;
    private boolean isPlain;
    private boolean listsSynchronizers;

    Text(Consumer<Dump> dumps) {
      this.dumps = dumps;
    }

    void read(String line) {
      DumpedThread thread = current;
      // A log's stack traces have frames too, but never directly after a thread's own lines.
      StackTraceElement frame = line.endsWith(")") || line.endsWith(" ") ? frameIn(line) : null;
      if (frame != null && thread != null && (isPlain || line.contains("at "))) {
        thread.frames.add(frame);
      } else if (line.contains("Full thread dump")) {
        noteTime(line);
        finish();
      } else if (!(line.contains("\"") && readHeading(line))
          && !(thread != null && readDetail(line, thread))) {
        noteTime(line);
        if (line.contains("Exception") || line.contains("Java stack information")) {
          current = null;
        }
      }
    }

    private void noteTime(String line) {
      Matcher stamp = TIME.matcher(line);
      if (stamp.find()) {
        lastTime = timeOf(stamp.group(1) + "T" + stamp.group(2) + "Z");
      }
    }

    private boolean readHeading(String line) {
      Matcher heading = THREAD.matcher(line);
      Matcher plain = PLAIN_THREAD.matcher(line);
      Matcher waiter = DEADLOCKED.matcher(line);
      Matcher holder = HELD_BY.matcher(line);
      if (plain.find()) {
        DumpedThread thread = begin(Long.parseLong(plain.group(1)), plain.group(2));
        thread.isVirtual = plain.group(3) != null;
        thread.state = Objects.requireNonNullElse(plain.group(4), "");
        isPlain = true;
      } else if (heading.find()) {
        // The JVM's own threads have no number, and no frames.
        current = null;
        if (heading.group(2) != null) {
          DumpedThread thread = begin(Long.parseLong(heading.group(2)), heading.group(1));
          thread.cpuTime = Objects.requireNonNullElse(heading.group(3), "");
        }
      } else if (holder.find()) {
        threads.values().stream()
            .filter(it -> it.name.equals(deadlocked))
            .forEach(it -> it.heldBy = holder.group(1));
      } else if (waiter.find()) {
        current = null;
        deadlocked = waiter.group(1);
      } else {
        return false;
      }
      return true;
    }

    private DumpedThread begin(long id, String name) {
      if (threads.containsKey(id)) {
        finish();
      }
      time = threads.isEmpty() ? lastTime : time;
      DumpedThread thread = new DumpedThread(id, name);
      threads.put(id, thread);
      current = thread;
      return thread;
    }

    private boolean readDetail(String line, DumpedThread thread) {
      Matcher state = STATE.matcher(line);
      Matcher lock = LOCK.matcher(line);
      Matcher initializer = INITIALIZER.matcher(line);
      if (state.find()) {
        thread.state = state.group(1);
      } else if (lock.find()) {
        boolean byAddress = lock.group(2) != null;
        long id = Long.parseUnsignedLong(lock.group(byAddress ? 2 : 5), 16);
        if (lock.group(1) == null || lock.group(1).equals("locked")) {
          thread.locked.add(id);
        } else if (!lock.group(1).equals("eliminated")) {
          thread.lockId = id;
          thread.lockClass = CallStack.stableName(lock.group(byAddress ? 3 : 4));
        }
      } else if (initializer.find()) {
        thread.initialized = initializer.group(1);
      } else if (line.contains("Locked ownable synchronizers")) {
        listsSynchronizers = true;
      } else if (line.contains("Carrying virtual thread")) {
        thread.isCarrier = true;
      } else {
        return false;
      }
      return true;
    }

    void finish() {
      if (!threads.isEmpty()) {
        dumps.accept(dump(time, List.copyOf(threads.values()), listsSynchronizers));
      }
      threads = new LinkedHashMap<>();
      current = null;
      isPlain = false;
      listsSynchronizers = false;
    }
  }

  /**
   * Before JDK 25, {@code Thread.dump_to_file} gives neither states nor locks. Threads that stand
   * together at one line of Java code are then taken to be blocked there.
   */
  private static Dump dump(
      @Nullable Instant time, List<DumpedThread> threads, boolean listsSynchronizers) {
    boolean hasStates = threads.stream().anyMatch(it -> !it.state.isEmpty());
    for (DumpedThread thread : threads) {
      // A thread that has just been given a monitor is still called blocked.
      if (thread.state.equals("BLOCKED") && thread.lockId == 0 && !thread.locked.isEmpty()) {
        thread.lockId = thread.locked.iterator().next();
      }
    }
    if (!hasStates) {
      threads.stream()
          .filter(
              it ->
                  !it.frames.isEmpty()
                      && !it.frames.get(0).isNativeMethod()
                      && !WaitKinds.isAsleep(it.frames))
          .collect(Collectors.groupingBy(it -> it.frames.get(0)))
          .values()
          .stream()
          .filter(crowd -> crowd.size() >= SMALLEST_CROWD)
          .forEach(crowd -> crowd.forEach(thread -> thread.state = "BLOCKED"));
    }
    return new Dump(time, threads, listsSynchronizers, hasStates);
  }

  private static @Nullable Instant timeOf(String text) {
    try {
      return Instant.parse(text);
    } catch (DateTimeParseException noTime) {
      return null;
    }
  }

  /** Reads what {@code Thread.dump_to_file -format=json} wrote. */
  Dump readJson(Reader text) {
    JsonObject dump = JsonParser.parseReader(text).getAsJsonObject().getAsJsonObject("threadDump");
    List<DumpedThread> threads = new ArrayList<>();
    for (JsonElement container : dump.getAsJsonArray("threadContainers")) {
      for (JsonElement thread : container.getAsJsonObject().getAsJsonArray("threads")) {
        threads.add(threadOf(thread.getAsJsonObject()));
      }
    }
    return dump(timeOf(dump.get("time").getAsString()), threads, false);
  }

  private DumpedThread threadOf(JsonObject json) {
    DumpedThread thread =
        new DumpedThread(json.get("tid").getAsLong(), json.get("name").getAsString());
    for (JsonElement line : json.getAsJsonArray("stack")) {
      StackTraceElement frame = frameIn(line.getAsString());
      if (frame != null) {
        thread.frames.add(frame);
        thread.isVirtual |= frame.getClassName().equals("java.lang.VirtualThread");
      }
    }
    thread.isVirtual |= json.has("virtual");
    thread.state = json.has("state") ? json.get("state").getAsString() : "";
    JsonElement lock = json.has("blockedOn") ? json.get("blockedOn") : json.get("waitingOn");
    lock = json.has("parkBlocker") ? json.getAsJsonObject("parkBlocker").get("object") : lock;
    if (lock != null) {
      thread.lockClass = CallStack.stableName(lock.getAsString().replaceFirst("@.*", ""));
      thread.lockId = lock.getAsString().hashCode();
    }
    if (json.has("monitorsOwned")) {
      for (JsonElement frame : json.getAsJsonArray("monitorsOwned")) {
        for (JsonElement owned : frame.getAsJsonObject().getAsJsonArray("locks")) {
          if (!owned.isJsonNull()) {
            thread.locked.add((long) owned.getAsString().hashCode());
          }
        }
      }
    }
    return thread;
  }

  private @Nullable StackTraceElement frameIn(String line) {
    if (frames.size() > MOST_FRAMES_KEPT) {
      frames.clear();
    }
    return frames.computeIfAbsent(line, DumpParser::parseFrame).orElse(null);
  }

  private static Optional<StackTraceElement> parseFrame(String line) {
    Matcher frame = FRAME.matcher(line);
    if (!frame.find()) {
      return Optional.empty();
    }
    int unnumbered = line.contains("Native Method)") ? NATIVE_LINE : 0;
    int number = frame.group(3) == null ? unnumbered : Integer.parseInt(frame.group(3));
    return Optional.of(
        new StackTraceElement(CallStack.stableName(frame.group(1)), frame.group(2), null, number));
  }
}
