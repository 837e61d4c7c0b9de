package io.queuelock.jfr.internal.measure;

import io.queuelock.jfr.internal.measure.SiteCounters.Count;
import io.queuelock.locks.internal.waiting.WaitListener;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds each site's total. It also takes the waits that no recording measures, at little cost. */
public final class SiteTotals {
  private static final int MOST_SITES = 5000;
  private static final String OTHER_SITES = "(other sites)";

  private final Map<String, SiteCounters> monitorSites = new ConcurrentHashMap<>();
  private final Map<String, SiteCounters> lockSites = new ConcurrentHashMap<>();

  private final AtomicBoolean queued = new AtomicBoolean();

  /** A wait goes through one of the agent's queues. */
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
    totals.watchLock("").ended(WaitListener.Outcome.TIMED_OUT, null);
  }

  public SiteCounters of(String site, LockKind kind) {
    Map<String, SiteCounters> sites = kind == LockKind.LOCK ? lockSites : monitorSites;
    SiteCounters known = sites.get(site);
    if (known != null) {
      return known;
    }
    SiteCounters made =
        new SiteCounters(sites.size() < MOST_SITES ? site : OTHER_SITES, kind, null);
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

  /** The calling thread starts to wait for a lock. */
  public WaitListener watchLock(String site) {
    return new LockWait(site);
  }

  /** Returns every site that has counted anything, with the most wait first. */
  public List<SiteCounters> heaviest() {
    // Read once, since the counts move during the sort.
    return Stream.concat(monitorSites.values().stream(), lockSites.values().stream())
        .filter(site -> site.partial || site.get(Count.WAITS) > 0)
        .map(site -> Map.entry(site, site.get(Count.WAIT_TIME)))
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .map(Map.Entry::getKey)
        .toList();
  }

  public long sum(Count count) {
    return heaviest().stream().mapToLong(site -> site.get(count)).sum();
  }

  private final class LockWait implements WaitListener {
    private final String site;
    private final long beganAt = System.nanoTime();

    LockWait(String site) {
      this.site = site;
    }

    @Override
    public void parked(long nanos) {}

    @Override
    public void ended(Outcome outcome, @Nullable Thread owner) {
      long nanos = System.nanoTime() - beganAt;
      boolean gaveUp = outcome == Outcome.TIMED_OUT || outcome == Outcome.INTERRUPTED;
      try {
        if (gaveUp || nanos >= SiteCounters.LEAST_NANOS) {
          of(site, LockKind.LOCK).addWait(nanos, nanos, gaveUp);
        }
      } catch (VirtualMachineError exhausted) {
        // The caller may have the lock by now, and must not throw. The wait is lost.
      }
    }
  }
}
