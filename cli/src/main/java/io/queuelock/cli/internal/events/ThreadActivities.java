package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** What each thread did and when, from the JVM's events on it. */
final class ThreadActivities {
  /** So long was spent on this, within the time that was asked about. */
  record Part(Activity activity, CallStack stack, long nanos) {}

  /** A sample has an empty span. */
  private record Step(Span span, Activity activity, CallStack stack) {}

  /** By thread id, and then by the step's end. */
  private final Map<Long, NavigableMap<Long, Step>> blocked = new HashMap<>();

  private final Map<Long, NavigableMap<Long, Step>> sampled = new HashMap<>();
  private final Machine machine;

  ThreadActivities(Machine machine) {
    this.machine = machine;
  }

  void addBlocking(long threadId, Span span, Activity activity, CallStack stack) {
    blocked
        .computeIfAbsent(threadId, id -> new TreeMap<>())
        .put(span.end(), new Step(span, activity, stack));
  }

  void addSample(long threadId, long time, Activity activity, CallStack stack) {
    sampled
        .computeIfAbsent(threadId, id -> new TreeMap<>())
        .put(time, new Step(new Span(time, time), activity, stack));
  }

  /**
   * Shares out a stretch of one thread's time. Pauses for the collector are left out, and the time
   * that no event covers goes to the samples in it, or else is {@link Activity#UNKNOWN}.
   */
  List<Part> during(long threadId, Span span) {
    List<Part> parts = new ArrayList<>();
    long left = unpaused(span);
    long reached = span.start();
    for (Step step : stepsOf(blocked, threadId).tailMap(span.start(), false).values()) {
      if (step.span.start() >= span.end()) {
        break;
      }
      Span own = step.span.within(new Span(reached, span.end()));
      long nanos = unpaused(own);
      parts.add(new Part(step.activity, step.stack, nanos));
      left -= nanos;
      reached = own.end();
    }
    Collection<Step> samples =
        stepsOf(sampled, threadId).subMap(span.start(), true, span.end(), true).values();
    int count = samples.size();
    for (Step sample : samples) {
      parts.add(new Part(sample.activity, sample.stack, left / count));
    }
    if (count == 0) {
      parts.add(new Part(Activity.UNKNOWN, CallStack.NONE, left));
    }
    parts.removeIf(part -> part.nanos <= 0);
    return parts;
  }

  private long unpaused(Span span) {
    return span.nanos() - machine.pausedNanos(span);
  }

  private static NavigableMap<Long, Step> stepsOf(
      Map<Long, NavigableMap<Long, Step>> all, long threadId) {
    return all.getOrDefault(threadId, Collections.emptyNavigableMap());
  }

  void clear() {
    blocked.clear();
    sampled.clear();
  }
}
