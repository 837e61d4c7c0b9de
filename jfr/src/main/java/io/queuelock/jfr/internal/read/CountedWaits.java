package io.queuelock.jfr.internal.read;

import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import jdk.jfr.consumer.RecordedEvent;

/** When each thread was in a wait that the statistics hold. */
final class CountedWaits {
  /** By thread id, and then from each wait's start to its end. */
  private final Map<Long, NavigableMap<Long, Long>> byThread = new HashMap<>();

  void add(RecordedEvent marker) {
    Span span = Span.before(marker, "waitTime");
    byThread
        .computeIfAbsent(Fields.threadId(marker), id -> new TreeMap<>())
        .put(span.start(), span.end());
  }

  boolean covers(long threadId, long time) {
    NavigableMap<Long, Long> waits = byThread.get(threadId);
    Map.Entry<Long, Long> latest = waits == null ? null : waits.floorEntry(time);
    return latest != null && time <= latest.getValue();
  }
}
