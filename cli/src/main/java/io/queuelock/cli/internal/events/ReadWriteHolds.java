package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.StringTokenizer;
import java.util.TreeMap;
import jdk.jfr.consumer.RecordedEvent;

/** The holds of read-write locks that each thread waited behind. */
final class ReadWriteHolds {
  private record Hold(String site, Span span) {}

  /** By the waiter's id, and then by the hold's end. */
  private final Map<Long, NavigableMap<Long, Hold>> byWaiter = new HashMap<>();

  void add(RecordedEvent release) {
    Hold hold =
        new Hold(
            Fields.text(release, "holderSite", "(unknown)"),
            Fields.spanBefore(release, "sinceLastRelease"));
    StringTokenizer ids = new StringTokenizer(Fields.text(release, "waiterIds", ""));
    while (ids.hasMoreTokens()) {
      byWaiter
          .computeIfAbsent(Long.valueOf(ids.nextToken()), id -> new TreeMap<>())
          .put(hold.span.end(), hold);
    }
  }

  /** Shares a thread's wait among the holds that ended during it. */
  List<Share<String>> during(long threadId, Span wait) {
    return byWaiter
        .getOrDefault(threadId, Collections.emptyNavigableMap())
        .subMap(wait.start(), true, wait.end(), true)
        .values()
        .stream()
        .map(hold -> new Share<>(hold.site, hold.span.within(wait).nanos()))
        .toList();
  }
}
