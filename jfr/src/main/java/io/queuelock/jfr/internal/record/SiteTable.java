package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.locks.Algorithm;
import java.util.Collection;
import java.util.Iterator;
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
final class SiteTable {
  private static final int ALWAYS_KEPT = 128;

  // Two maps, since one line can both allocate a lock and open a block.
  private final Map<String, SiteCounters> monitorSites = new ConcurrentHashMap<>();
  private final Map<String, SiteCounters> lockSites = new ConcurrentHashMap<>();

  /** Forgotten counters that a wait still had, and has changed. */
  private final Queue<SiteCounters> revivals = new ConcurrentLinkedQueue<>();

  @Nullable SiteCounters find(String site, LockKind kind) {
    return sitesOf(kind).get(site);
  }

  SiteCounters countersOf(String site, @Nullable Algorithm algorithm, LockKind kind) {
    SiteCounters known = find(site, kind);
    if (known != null) {
      return known;
    }
    SiteCounters made = new SiteCounters(site, algorithm, kind);
    known = sitesOf(kind).putIfAbsent(site, made);
    return known == null ? made : known;
  }

  private Map<String, SiteCounters> sitesOf(LockKind kind) {
    return kind == LockKind.MONITOR ? monitorSites : lockSites;
  }

  /** Returns every set of counters that may hold something, each once. */
  Collection<SiteCounters> toDrain() {
    Set<SiteCounters> all = new LinkedHashSet<>();
    for (Map<String, SiteCounters> sites : List.of(monitorSites, lockSites)) {
      for (Iterator<SiteCounters> each = sites.values().iterator(); each.hasNext(); ) {
        SiteCounters site = each.next();
        all.add(site);
        if (sites.size() > ALWAYS_KEPT && site.isIdle() && site.openWaits.oldestFirst().isEmpty()) {
          site.retire(revivals);
          each.remove();
        }
      }
    }
    for (SiteCounters site = revivals.poll(); site != null; site = revivals.poll()) {
      all.add(site);
    }
    return all;
  }
}
