package io.queuelock.jfr.internal.measure;

import io.queuelock.locks.internal.waiting.WaitListener;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Each site's waits since the JVM started. Unlike a recording it has no holders or events, and so
 * costs little. A wait counts when it ends.
 */
public final class WaitTotals {
  /** Below this, an entry of a monitor cannot be told from one that did not wait. */
  private static final long LEAST_NANOS = 20_000;

  private static final int MOST_SITES = 5000;
  private static final String OTHER_SITES = "(other sites)";

  /** One site's counters. */
  public static final class Site {
    public final String name;
    public final LockKind kind;
    private final AtomicLong waits = new AtomicLong();
    private final AtomicLong nanos = new AtomicLong();
    private final AtomicLong timeouts = new AtomicLong();
    private volatile boolean estimated;

    private Site(String name, LockKind kind) {
      this.name = name;
      this.kind = kind;
    }

    public Reading read() {
      return new Reading(this, waits.get(), nanos.get(), timeouts.get(), estimated);
    }
  }

  /** A site's totals at one moment. */
  public record Reading(Site site, long waits, long nanos, long timeouts, boolean estimated) {
    public String name() {
      return site.name;
    }
  }

  private final Map<String, Site> monitorSites = new ConcurrentHashMap<>();
  private final Map<String, Site> lockSites = new ConcurrentHashMap<>();

  /** Loads what a wait needs, before a thread that holds a lock has to. */
  public static void warmUp() {
    WaitTotals totals = new WaitTotals();
    totals.addMonitorEntry("", LEAST_NANOS, 1);
    totals.watchLock("", null).ended(WaitListener.Outcome.TIMED_OUT, null);
  }

  /** Counts a timed entry, which stands for {@code weight} entries. */
  public void addMonitorEntry(String site, long nanos, int weight) {
    if (nanos < LEAST_NANOS && weight == 1) {
      return;
    }
    Site counters = site(monitorSites, site, LockKind.MONITOR);
    // Even a sample that did not wait, since the entries around it may have.
    if (weight > 1 && !counters.estimated) {
      counters.estimated = true;
    }
    if (nanos >= LEAST_NANOS) {
      add(counters, nanos, weight);
    }
  }

  /** The calling thread starts to wait for a lock. {@code other} is told all that this hears. */
  public WaitListener watchLock(String site, @Nullable WaitListener other) {
    return new LockWait(site, other);
  }

  private static void add(Site site, long nanos, int weight) {
    site.waits.addAndGet(weight);
    site.nanos.addAndGet(nanos * weight);
  }

  private static Site site(Map<String, Site> sites, String name, LockKind kind) {
    Site known = sites.get(name);
    if (known != null) {
      return known;
    }
    Site made = new Site(sites.size() < MOST_SITES ? name : OTHER_SITES, kind);
    known = sites.putIfAbsent(made.name, made);
    return known == null ? made : known;
  }

  /** Returns every site, with the most wait first. */
  public List<Reading> heaviest() {
    return Stream.concat(monitorSites.values().stream(), lockSites.values().stream())
        .map(Site::read)
        .sorted(Comparator.comparingLong(Reading::nanos).reversed())
        .toList();
  }

  private final class LockWait implements WaitListener {
    private final String name;
    private final @Nullable WaitListener other;
    private final long beganAt = System.nanoTime();

    LockWait(String name, @Nullable WaitListener other) {
      this.name = name;
      this.other = other;
    }

    @Override
    public void parked(long nanos) {
      if (other != null) {
        other.parked(nanos);
      }
    }

    @Override
    public void ended(WaitListener.Outcome outcome, @Nullable Thread owner) {
      if (other != null) {
        other.ended(outcome, owner);
      }
      long nanos = System.nanoTime() - beganAt;
      boolean gaveUp =
          outcome == WaitListener.Outcome.TIMED_OUT || outcome == WaitListener.Outcome.INTERRUPTED;
      try {
        if (gaveUp || nanos >= LEAST_NANOS) {
          Site site = site(lockSites, name, LockKind.LOCK);
          add(site, nanos, 1);
          if (gaveUp) {
            site.timeouts.incrementAndGet();
          }
        }
      } catch (VirtualMachineError exhausted) {
        // The caller may have the lock by now, and must not throw. The wait is lost.
      }
    }
  }
}
