package io.queuelock.jfr.internal.record;

import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.jfr.internal.event.HolderStatisticsEvent;
import io.queuelock.jfr.internal.event.SiteStatisticsEvent;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.SiteCounters;
import io.queuelock.jfr.internal.measure.SiteCounters.Count;
import io.queuelock.locks.Algorithm;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One site under one configuration, as a recording sees it: its figures since they were last
 * written, and its open waits. Each is drained on its own, so a wait that ends just then may
 * straddle two events, but the totals are exact.
 */
final class RecordedSite {
  /** Further holders are left unnamed. */
  private static final int MAX_HOLDERS = 256;

  private static final TokenBucket ALL_ACQUIRES = new TokenBucket(null, System.nanoTime());
  private static final TokenBucket ALL_HANDOFFS = new TokenBucket(null, System.nanoTime());
  private static final TokenBucket ALL_TIMEOUTS = new TokenBucket(null, System.nanoTime());

  /** The waiting that snapshots showed behind one holder. */
  private record Blame(long nanos, long longHoldNanos) {
    Blame plus(Blame more) {
      return new Blame(nanos + more.nanos, longHoldNanos + more.longHoldNanos);
    }
  }

  /** The site, and for a lock any user after it. */
  final String name;

  final String site;
  final @Nullable String user;
  final String algorithm;
  final String kind;
  final boolean isMonitor;
  final @Nullable String configuration;

  /** False for the JDK's own locks, whose insides cannot be seen. */
  final boolean isQueueLock;

  final OpenWaits openWaits = new OpenWaits();
  final TokenBucket acquireEvents = new TokenBucket(ALL_ACQUIRES, System.nanoTime());
  final TokenBucket handoffEvents = new TokenBucket(ALL_HANDOFFS, System.nanoTime());
  final TokenBucket timeoutEvents = new TokenBucket(ALL_TIMEOUTS, System.nanoTime());

  final SiteCounters counts;

  final ApplicationStacks.Route plainRelease = new ApplicationStacks.Route();

  /** Whether the site was off at the last drain. */
  boolean wasOff;

  /** Found at a drain. */
  @Nullable String field;

  /** Plain, and written before the counts that a drain reads. */
  boolean fair;

  /** Where to come back to after {@link #retire}. Null while these counters are being drained. */
  private volatile @Nullable Queue<RecordedSite> revivals;

  private final AtomicLong maxWait = new AtomicLong();
  private final TimeBuckets waits = new TimeBuckets();
  private final TimeBuckets latencies = new TimeBuckets();
  private final Map<String, Blame> blameByHolder = new ConcurrentHashMap<>();

  /** {@code name} is a site, which for a lock may end with its user. */
  RecordedSite(
      String name, @Nullable Algorithm algorithm, LockKind kind, @Nullable String configuration) {
    this.name = name;
    this.configuration = configuration;
    int mark = kind != LockKind.MONITOR ? name.lastIndexOf(CodeNames.USER_MARK) : -1;
    this.site = mark < 0 ? name : name.substring(0, mark);
    this.user = mark < 0 ? null : name.substring(mark + 1);
    this.algorithm = algorithm == null ? "jdk" : algorithm.name().toLowerCase(Locale.ROOT);
    this.kind = kind.label;
    isMonitor = kind == LockKind.MONITOR;
    isQueueLock = algorithm != null;
    counts = new SiteCounters(site, kind);
  }

  /** These counters will be drained once more, and then forgotten unless {@link #changed}. */
  void retire(Queue<RecordedSite> revivals) {
    this.revivals = revivals;
  }

  /** Follows each change. Either the last drain saw the change, or this sees the retirement. */
  void changed() {
    Queue<RecordedSite> queue = revivals;
    if (queue != null) {
      try {
        queue.add(this);
      } catch (VirtualMachineError exhausted) {
        // The change is lost.
      }
    }
  }

  boolean isIdle() {
    long activity =
        counts.get(Count.WAITS)
            | counts.get(Count.WAIT_TIME)
            | counts.get(Count.BYPASSES)
            | counts.get(Count.DROPPED_EVENTS)
            | counts.get(Count.HOLD_TIME);
    return activity == 0 && !counts.partial;
  }

  /** Mission Control would take JFR's mark for a missing figure as a number, so that is zero. */
  long ifQueueLock(long figure) {
    return isQueueLock ? figure : 0;
  }

  /** Adds time to a wait that has lasted {@code nanosSoFar} with it. */
  void addTime(long nanos, long nanosSoFar) {
    counts.add(Count.WAIT_TIME, nanos);
    noteLength(nanosSoFar);
  }

  private void noteLength(long nanosSoFar) {
    long longest = maxWait.get();
    while (nanosSoFar > longest && !maxWait.compareAndSet(longest, nanosSoFar)) {
      longest = maxWait.get();
    }
  }

  /** Counts a wait that has ended. {@link #addTime} has had its time, but for {@code uncounted}. */
  void addWait(long nanos, long uncounted, long parkNanos, boolean gaveUp) {
    noteLength(nanos);
    counts.add(Count.SPIN_TIME, Math.max(0, nanos - parkNanos));
    counts.add(Count.PARK_TIME, parkNanos);
    waits.add(nanos);
    counts.addWait(uncounted, gaveUp);
  }

  void addHandoff(long latencyNanos) {
    counts.add(Count.HANDOFFS, 1);
    counts.add(Count.HANDOFF_TIME, latencyNanos);
    latencies.add(latencyNanos);
  }

  void charge(String holderSite, long nanos, long longHoldNanos) {
    if (nanos > 0
        && (blameByHolder.size() < MAX_HOLDERS || blameByHolder.containsKey(holderSite))) {
      blameByHolder.merge(holderSite, new Blame(nanos, longHoldNanos), Blame::plus);
    }
  }

  /** Starts afresh. With {@code commit}, what there was goes into the running recordings. */
  void drain(boolean commit, long coveredNanos) {
    Map<String, Blame> holders = new HashMap<>();
    for (String holder : List.copyOf(blameByHolder.keySet())) {
      holders.put(holder, blameByHolder.remove(holder));
    }
    if (!isIdle()) {
      SiteStatisticsEvent event = drainTotals();
      event.coveredTime = coveredNanos;
      if (commit) {
        event.commit();
        shareOut(event.waitTime, holders);
      }
    }
  }

  /** The waiting is exact, and snapshots give only the proportions. */
  private void shareOut(long waitTime, Map<String, Blame> holders) {
    if (holders.isEmpty()) {
      holders.put(CodeNames.UNKNOWN_HOLDER, new Blame(1, 0));
    }
    double scale = waitTime / (double) holders.values().stream().mapToLong(Blame::nanos).sum();
    for (Map.Entry<String, Blame> holder : holders.entrySet()) {
      HolderStatisticsEvent event = new HolderStatisticsEvent();
      event.site = site;
      event.user = user;
      event.configuration = configuration;
      event.holderSite = holder.getKey();
      event.waitTime = Math.round(scale * holder.getValue().nanos);
      event.longHoldTime = Math.round(scale * holder.getValue().longHoldNanos);
      if (event.waitTime > 0) {
        event.commit();
      }
    }
  }

  private SiteStatisticsEvent drainTotals() {
    SiteStatisticsEvent event = new SiteStatisticsEvent();
    event.site = site;
    event.user = user;
    event.algorithm = algorithm;
    event.kind = kind;
    event.field = field;
    event.fair = fair;
    event.configuration = configuration;
    event.partial = counts.partial;
    counts.partial = false;
    event.contended = counts.drain(Count.WAITS);
    event.timeouts = counts.drain(Count.TIMEOUTS);
    event.droppedEvents = counts.drain(Count.DROPPED_EVENTS);
    event.waitTime = counts.drain(Count.WAIT_TIME);
    event.queuedTime = counts.drain(Count.QUEUED_TIME);
    event.readerWaitTime = counts.drain(Count.READER_WAIT_TIME);
    event.holdTime = counts.drain(Count.HOLD_TIME);
    event.maxWait = maxWait.getAndSet(0);
    event.waitDistribution = waits.drain();
    event.handoffDistribution = latencies.drain();
    event.handoffs = counts.drain(Count.HANDOFFS);
    event.handoffTime = counts.drain(Count.HANDOFF_TIME);
    event.overtakes = ifQueueLock(counts.drain(Count.OVERTAKES));
    event.bypasses = ifQueueLock(counts.drain(Count.BYPASSES));
    event.spinTime = ifQueueLock(counts.drain(Count.SPIN_TIME));
    event.parkTime = ifQueueLock(counts.drain(Count.PARK_TIME));
    event.copyCounts();
    return event;
  }
}
