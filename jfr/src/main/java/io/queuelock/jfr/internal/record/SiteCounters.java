package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.common.CodeNames;
import io.queuelock.jfr.internal.event.HolderStatisticsEvent;
import io.queuelock.jfr.internal.event.SiteStatisticsEvent;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.locks.Algorithm;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One site's figures since they were last written. Each is drained on its own, so a wait that ends
 * just then may straddle two events, but the totals are exact.
 */
final class SiteCounters {
  /** Further holders are left unnamed. Those found behind wrappers are not bounded otherwise. */
  private static final int MAX_HOLDERS = 256;

  private static final class Blame {
    final AtomicLong nanos = new AtomicLong();
    final AtomicLong longHoldNanos = new AtomicLong();
  }

  final String site;
  final @Nullable String user;
  final String algorithm;
  final String kind;
  final boolean isMonitor;
  final @Nullable String configuration;

  /** False for the JDK's own locks, whose insides cannot be seen. */
  private final boolean isQueueLock;

  final OpenWaits openWaits = new OpenWaits();
  final TokenBucket acquireEvents = new TokenBucket();
  final TokenBucket handoffEvents = new TokenBucket();
  final TokenBucket timeoutEvents = new TokenBucket();

  final AtomicLong barges = new AtomicLong();
  final AtomicLong timeouts = new AtomicLong();
  final AtomicLong bypasses = new AtomicLong();
  final AtomicLong droppedEvents = new AtomicLong();
  final AtomicLong holdTime = new AtomicLong();
  volatile boolean partial;

  final ApplicationStacks.Route plainRelease = new ApplicationStacks.Route();

  /** Where to come back to after {@link #retire}. Null while these counters are being drained. */
  private volatile @Nullable Queue<SiteCounters> revivals;

  private final AtomicLong contended = new AtomicLong();
  private final AtomicLong waitTime = new AtomicLong();
  private final AtomicLong spinTime = new AtomicLong();
  private final AtomicLong parkTime = new AtomicLong();
  private final AtomicLong maxWait = new AtomicLong();
  private final AtomicLong handoffs = new AtomicLong();
  private final AtomicLong handoffTime = new AtomicLong();
  private final TimeBuckets waits = new TimeBuckets();
  private final TimeBuckets latencies = new TimeBuckets();
  private final Map<String, Blame> blameByHolder = new ConcurrentHashMap<>();

  /** {@code name} is a site, which for a lock may end with its user. */
  SiteCounters(
      String name, @Nullable Algorithm algorithm, LockKind kind, @Nullable String configuration) {
    this.configuration = configuration;
    int mark = kind == LockKind.LOCK ? name.lastIndexOf(CodeNames.USER_MARK) : -1;
    this.site = mark < 0 ? name : name.substring(0, mark);
    this.user = mark < 0 ? null : name.substring(mark + 1);
    this.algorithm = algorithm == null ? "jdk" : algorithm.name().toLowerCase(Locale.ROOT);
    this.kind = kind.name().toLowerCase(Locale.ROOT);
    isMonitor = kind == LockKind.MONITOR;
    isQueueLock = algorithm != null;
  }

  /** These counters will be drained once more, and then forgotten unless {@link #changed}. */
  void retire(Queue<SiteCounters> revivals) {
    this.revivals = revivals;
  }

  /** Follows each change. Either the last drain saw the change, or this sees the retirement. */
  void changed() {
    Queue<SiteCounters> queue = revivals;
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
        contended.get() | waitTime.get() | bypasses.get() | droppedEvents.get() | holdTime.get();
    return activity == 0 && !partial;
  }

  /** Mission Control would take JFR's mark for a missing figure as a number, so that is zero. */
  long ifQueueLock(long figure) {
    return isQueueLock ? figure : 0;
  }

  /** Adds time to a wait that has lasted {@code nanosSoFar} with it. */
  void addTime(long nanos, long nanosSoFar) {
    waitTime.addAndGet(nanos);
    long longest = maxWait.get();
    while (nanosSoFar > longest && !maxWait.compareAndSet(longest, nanosSoFar)) {
      longest = maxWait.get();
    }
  }

  /** Counts a wait that has ended. */
  void addWait(long nanos, long spinNanos, long parkNanos) {
    spinTime.addAndGet(spinNanos);
    parkTime.addAndGet(parkNanos);
    waits.add(nanos);
    contended.incrementAndGet();
  }

  void addHandoff(long latencyNanos) {
    handoffs.incrementAndGet();
    handoffTime.addAndGet(latencyNanos);
    latencies.add(latencyNanos);
  }

  void charge(String holderSite, long nanos, long longHoldNanos) {
    try {
      Blame blame = blameByHolder.get(holderSite);
      if (blame == null && nanos > 0 && blameByHolder.size() < MAX_HOLDERS) {
        blameByHolder.putIfAbsent(holderSite, new Blame());
        blame = blameByHolder.get(holderSite);
      }
      if (blame != null && nanos > 0) {
        blame.nanos.addAndGet(nanos);
        if (longHoldNanos > 0) {
          blame.longHoldNanos.addAndGet(longHoldNanos);
        }
      }
    } catch (VirtualMachineError exhausted) {
      // That time stays with no holder.
    }
  }

  /** Starts afresh. With {@code commit}, what there was goes into the running recordings. */
  void drain(boolean commit, long coveredNanos) {
    for (Map.Entry<String, Blame> holder : blameByHolder.entrySet()) {
      HolderStatisticsEvent event = new HolderStatisticsEvent();
      event.site = site;
      event.user = user;
      event.configuration = configuration;
      event.holderSite = holder.getKey();
      event.longHoldTime = holder.getValue().longHoldNanos.getAndSet(0);
      event.waitTime = holder.getValue().nanos.getAndSet(0);
      if (commit && event.waitTime != 0) {
        event.commit();
      }
    }
    if (!isIdle()) {
      SiteStatisticsEvent event = drainTotals();
      event.coveredTime = coveredNanos;
      if (commit) {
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
    event.configuration = configuration;
    event.partial = partial;
    partial = false;
    event.contended = contended.getAndSet(0);
    event.timeouts = timeouts.getAndSet(0);
    event.droppedEvents = droppedEvents.getAndSet(0);
    event.waitTime = waitTime.getAndSet(0);
    event.holdTime = holdTime.getAndSet(0);
    event.maxWait = maxWait.getAndSet(0);
    event.waitDistribution = waits.drain();
    event.handoffDistribution = latencies.drain();
    event.handoffs = handoffs.getAndSet(0);
    event.handoffTime = handoffTime.getAndSet(0);
    event.overtakes = ifQueueLock(barges.getAndSet(0));
    event.bypasses = ifQueueLock(bypasses.getAndSet(0));
    event.spinTime = ifQueueLock(spinTime.getAndSet(0));
    event.parkTime = ifQueueLock(parkTime.getAndSet(0));
    event.copyCounts();
    return event;
  }
}
