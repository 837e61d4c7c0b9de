package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.locks.Algorithm;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/**
 * The counters of each site, 12 KB apiece. Generated classes make sites without end, so of many the
 * idle ones are forgotten. A site may then have two sets of counters for a while, which add up.
 */
@SuppressWarnings("EnumOrdinal") // The ordinals index a list, and are never stored.
final class RecordedSites {
  private static final int ALWAYS_KEPT = 128;
  private static final int ALGORITHMS_AND_JDK = Algorithm.values().length + 1;

  /** A map for each kind and algorithm, since one site can have both kinds and any algorithm. */
  private final List<Map<String, RecordedSite>> maps = new ArrayList<>();

  /** Forgotten counters that a wait still had, and has changed. */
  private final Queue<RecordedSite> revivals = new ConcurrentLinkedQueue<>();

  /** Counters that were replaced while they had open waits are found only here. */
  private volatile Collection<RecordedSite> lastDrained = List.of();

  private volatile @Nullable String configuration;

  /** Differs only during a switch, when a wait that finds no counters has the new algorithm. */
  private volatile @Nullable String upcoming;

  /** {@code configuration} is null if it can never change. */
  RecordedSites(@Nullable String configuration) {

    this.configuration = configuration;
    upcoming = configuration;
    while (maps.size() < LockKind.values().length * ALGORITHMS_AND_JDK) {
      maps.add(new ConcurrentHashMap<>());
    }
  }

  RecordedSite countersOf(String site, @Nullable Algorithm algorithm, LockKind kind) {
    Map<String, RecordedSite> sites =
        sitesOf(kind, algorithm == null ? 0 : algorithm.ordinal() + 1);
    RecordedSite known = sites.get(site);
    if (known != null && isCurrent(known)) {
      return known;
    }
    RecordedSite made = new RecordedSite(site, algorithm, kind, upcoming);
    // A wait counts under the configuration in which it began, so each has counters of its own.
    known = sites.put(site, made);
    if (known != null) {
      known.retire(revivals);
      known.changed();
    }
    return made;
  }

  private boolean isCurrent(RecordedSite counters) {
    return counters.configuration == configuration || counters.configuration == upcoming;
  }

  void switchTo(String next, Runnable change) {
    upcoming = next;
    try {
      change.run();
      configuration = next;
    } finally {
      upcoming = configuration;
    }
  }

  private Map<String, RecordedSite> sitesOf(LockKind kind, int algorithm) {
    return maps.get(kind.ordinal() * ALGORITHMS_AND_JDK + algorithm);
  }

  /** Returns every set of counters that may hold something, each once. */
  Collection<RecordedSite> toDrain() {
    Set<RecordedSite> all = new LinkedHashSet<>();
    for (Map<String, RecordedSite> sites : maps) {
      for (Map.Entry<String, RecordedSite> entry : List.copyOf(sites.entrySet())) {
        RecordedSite site = entry.getValue();
        all.add(site);
        boolean spare = sites.size() > ALWAYS_KEPT || !isCurrent(site);
        if (spare && site.isIdle() && site.openWaits.oldestFirst().isEmpty()) {
          site.retire(revivals);
          sites.remove(entry.getKey(), site);
        }
      }
    }
    for (RecordedSite site = revivals.poll(); site != null; site = revivals.poll()) {
      all.add(site);
    }
    lastDrained = all;
    return all;
  }

  /** Any thread may call it. */
  List<JfrMeasurement> openWaits() {
    Set<RecordedSite> all = new HashSet<>(lastDrained);
    maps.forEach(sites -> all.addAll(sites.values()));
    List<JfrMeasurement> open = new ArrayList<>();
    all.forEach(site -> open.addAll(site.openWaits.oldestFirst()));
    return open;
  }
}
