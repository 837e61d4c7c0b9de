package io.queuelock.jfr.internal.measure;

import static java.util.Objects.requireNonNull;

import io.queuelock.jfr.internal.measure.SiteCounters.Count;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * Keeps each site's total since the JVM started, at little cost, whether or not a recording runs.
 */
public final class SiteTotals {
  private static final int MOST_SITES = 5000;
  private static final String OTHER_SITES = "(other sites)";

  private final Map<LockKind, Map<String, SiteCounters>> byKind = new HashMap<>();

  private final AtomicBoolean queued = new AtomicBoolean();

  public SiteTotals() {
    for (LockKind kind : LockKind.values()) {
      byKind.put(kind, new ConcurrentHashMap<>());
    }
  }

  /** A wait goes through one of the agent's queues, or is at a relaxed lock. */
  public void noteQueued() {
    if (!queued.get()) {
      queued.set(true);
    }
  }

  /** Tells whether any has since the last call. */
  public boolean takeQueued() {
    return queued.getAndSet(false);
  }

  /** Loads what a wait needs, before a thread that holds a lock has to. */
  public static void warmUp() {
    SiteTotals totals = new SiteTotals();
    totals.noteQueued();
    totals.addMonitorEntry("", SiteCounters.LEAST_NANOS, 1);
    totals.addLockWait("", LockKind.LOCK, 0, true);
  }

  private SiteCounters of(String site, LockKind kind) {
    Map<String, SiteCounters> sites = requireNonNull(byKind.get(kind));
    SiteCounters known = sites.get(site);
    if (known != null) {
      return known;
    }
    SiteCounters made = new SiteCounters(sites.size() < MOST_SITES ? site : OTHER_SITES, kind);
    known = sites.putIfAbsent(made.site, made);
    return known == null ? made : known;
  }

  /** Counts a timed entry, which stands for {@code weight} entries. */
  public void addMonitorEntry(String site, long nanos, int weight) {
    if (weight == 1 && nanos < SiteCounters.LEAST_NANOS) {
      return;
    }
    SiteCounters total = of(site, LockKind.MONITOR);
    // Even a sample that did not wait, since the entries around it may have.
    if (weight > 1 && !total.partial) {
      total.partial = true;
    }
    if (nanos >= SiteCounters.LEAST_NANOS) {
      total.add(Count.WAITS, weight);
      total.add(Count.WAIT_TIME, nanos * weight);
    }
  }

  public void addLockWait(String site, LockKind kind, long nanos, boolean gaveUp) {
    if (gaveUp || nanos >= SiteCounters.LEAST_NANOS) {
      of(site, kind).addWait(nanos, gaveUp);
    }
  }

  /** Returns every site that has counted anything, with the most wait first. */
  public List<SiteCounters> heaviest() {
    // Read once, since the counts move during the sort.
    return byKind.values().stream()
        .flatMap(sites -> sites.values().stream())
        .filter(site -> site.partial || site.get(Count.WAITS) > 0)
        .map(site -> Map.entry(site, site.get(Count.WAIT_TIME)))
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  public long sum(Count count) {
    return heaviest().stream().mapToLong(site -> site.get(count)).sum();
  }
}
