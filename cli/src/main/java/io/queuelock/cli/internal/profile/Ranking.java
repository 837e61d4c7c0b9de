package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Share;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Waiting by key, in bounded room. Past twice the limit the lighter half is forgotten, so a sum can
 * then be too low, and never too high.
 */
final class Ranking<K> {
  private final Map<K, Long> sums = new LinkedHashMap<>();
  private final int limit;

  Ranking(int limit) {
    this.limit = limit;
  }

  void add(K key, long nanos) {
    if (nanos <= 0) {
      return;
    }
    sums.merge(key, nanos, Long::sum);
    if (sums.size() > 2 * limit) {
      List<Share<K>> kept = heaviest();
      sums.clear();
      kept.forEach(share -> sums.put(share.key(), share.waitNanos()));
    }
  }

  long total() {
    return sums.values().stream().mapToLong(Long::longValue).sum();
  }

  void scale(double factor) {
    sums.replaceAll((key, sum) -> (long) (sum * factor));
  }

  List<Share<K>> heaviest() {
    return sums.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .limit(limit)
        .map(entry -> new Share<>(entry.getKey(), entry.getValue()))
        .toList();
  }
}
