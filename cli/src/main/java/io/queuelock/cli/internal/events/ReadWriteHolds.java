package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import io.queuelock.common.internal.recording.CodeNames;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.StringTokenizer;
import java.util.TreeMap;
import jdk.jfr.consumer.RecordedEvent;

/** The holds of read-write locks that each thread waited behind. */
final class ReadWriteHolds {
  private record Hold(String site, Span span) {}

  /** By the waiter's id, and then by the hold's end. */
  private final Map<Long, NavigableMap<Long, Hold>> byWaiter = new HashMap<>();

  private final Set<String> wrappers = new HashSet<>();

  /** Adds its user to the site of a wait inside a wrapper, as the agent does for other locks. */
  Sample toldApart(Sample wait) {
    String type = wait.site().substring(0, Math.max(0, wait.site().lastIndexOf('.')));
    String outer =
        wrappers.stream()
            .filter(it -> CodeNames.isWithin(it, type) || CodeNames.isWithin(type, it))
            .findFirst()
            .orElse(null);
    String user = outer == null ? null : wait.stack().firstClassOutside(type);
    return user == null ? wait : wait.named(wait.site() + CodeNames.USER_MARK + user);
  }

  void add(RecordedEvent release) {
    String wrapper = Fields.text(release, "wrapper");
    if (wrapper != null) {
      wrappers.add(wrapper);
    }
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
