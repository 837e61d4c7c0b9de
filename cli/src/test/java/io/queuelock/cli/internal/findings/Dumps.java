package io.queuelock.cli.internal.findings;

import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Recordings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;

/**
 * Writes thread dumps as {@code jstack} does. A stack is given top first, as {@code A.a:1 B.b:2}.
 */
final class Dumps {
  static final String SLEEP = "java.lang.Thread.sleep:0 ";
  static final String SOCKET = "sun.nio.ch.NioSocketImpl.read:1 ";
  static final String LOCKS = "java.util.concurrent.locks.";
  static final String CONDITION = LOCKS + "AbstractQueuedSynchronizer$ConditionObject";
  private static final String PARK =
      "jdk.internal.misc.Unsafe.park:0 " + LOCKS + "LockSupport.park:1 ";

  private final StringBuilder text = new StringBuilder();
  private Instant time = Instant.parse("2026-03-01T12:00:00Z");
  private int id;
  private int dumps;

  /** Whether the threads use no CPU from one dump to the next. */
  boolean standStill;

  /** Begins a dump, a second after the last. */
  Dumps next() {
    text.append(time.toString().replaceAll("[TZ]", " ")).append("\nFull thread dump:\n\n");
    time = time.plusSeconds(1);
    id = 0;
    dumps++;
    return this;
  }

  Dumps running(int threads, String stack) {
    return add(threads, stack.startsWith(SLEEP) ? "TIMED_WAITING" : "RUNNABLE", stack, "");
  }

  Dumps holding(int monitor, String stack) {
    return running(1, stack).alsoHolding(monitor);
  }

  /** Gives the last thread a monitor. */
  Dumps alsoHolding(int monitor) {
    text.setLength(text.length() - 1);
    text.append("\t- locked <0x%x> (a java.lang.Object)\n\n".formatted(monitor));
    return this;
  }

  Dumps blocked(int threads, int monitor, String stack) {
    return add(
        threads,
        "BLOCKED",
        stack,
        "waiting to lock <0x%x> (a java.lang.Object)".formatted(monitor));
  }

  Dumps parked(int threads, String blocker, String stack) {
    return add(
        threads,
        "WAITING",
        PARK + stack,
        "parking to wait for  <0x%x> (a %s)".formatted(blocker.hashCode(), blocker));
  }

  Dumps add(int threads, String state, String stack, String detail) {
    for (int thread = 0; thread < threads; thread++) {
      id++;
      text.append("\"t%d\" #%d prio=5 cpu=%dms\n".formatted(id, id, standStill ? 1 : dumps));
      text.append("   java.lang.Thread.State: ").append(state).append('\n');
      String afterTop = detail.isEmpty() ? "" : "\t- " + detail + "\n";
      for (String frame : (stack + " java.lang.Thread.run:1").split(" +", -1)) {
        text.append("\tat ")
            .append(frame.replaceFirst(":(\\d+)", "(Source.java:$1)"))
            .append('\n')
            .append(afterTop);
        afterTop = "";
      }
      text.append('\n');
    }
    return this;
  }

  Profile read(Path folder) throws IOException {
    return Recordings.read(Files.writeString(folder.resolve("dumps.txt"), text));
  }

  /** Each finding's text, and its advice after it. */
  List<String> findings(Path folder) throws IOException {
    return Findings.of(read(folder)).stream().map(it -> it.text() + " " + it.advice()).toList();
  }
}
