package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Joins the {@code queuelock.Waiting} events of each wait into its last sighting. */
final class LongWaits {
  /** A wait is first seen after twice this long, so two sightings of it overlap by more. */
  private static final long LEAST_OVERLAP_NANOS = 250_000_000;

  /** By thread id, and then by the time of the sighting. */
  private final Map<Long, NavigableMap<Long, Sighting>> byThread = new TreeMap<>();

  void add(Sighting sighting) {
    byThread
        .computeIfAbsent(sighting.threadId(), id -> new TreeMap<>())
        .put(sighting.span().end(), sighting);
  }

  /** Call this once all have been added: a file's events are not in the order of time. */
  void join() {
    for (NavigableMap<Long, Sighting> sightings : byThread.values()) {
      Sighting before = null;
      boolean steady = true;
      for (Sighting now : List.copyOf(sightings.values())) {
        if (before != null && before.span().end() - now.span().start() > LEAST_OVERLAP_NANOS) {
          steady &= Objects.equals(before.holder(), now.holder());
          sightings.remove(before.span().end());
          before = now.after(before, steady);
          sightings.put(now.span().end(), before);
        } else {
          steady = true;
          before = now;
        }
      }
    }
  }

  /** Removes and returns the sighting of a wait whose own event has been found. */
  @Nullable Sighting take(long threadId, Span wait) {
    NavigableMap<Long, Sighting> sightings = byThread.get(threadId);
    // A sighting's event is written a little after the look, and so maybe after the wait's end.
    Long seenAt = sightings == null ? null : sightings.ceilingKey(wait.start());
    Sighting found = sightings == null || seenAt == null ? null : sightings.get(seenAt);
    if (sightings == null || found == null || !wait.contains(lateIn(found.span()))) {
      return null;
    }
    return sightings.remove(seenAt);
  }

  /** A moment at which the thread was surely waiting. */
  static long lateIn(Span sighted) {
    return sighted.end() - LEAST_OVERLAP_NANOS;
  }

  List<Sighting> all() {
    return byThread.values().stream().flatMap(sightings -> sightings.values().stream()).toList();
  }
}
