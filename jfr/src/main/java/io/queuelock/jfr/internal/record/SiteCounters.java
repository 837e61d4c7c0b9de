package io.queuelock.jfr.internal.record;

import static io.queuelock.jfr.internal.event.LockEvent.ABSENT;

import io.queuelock.jfr.internal.event.HolderStatisticsEvent;
import io.queuelock.jfr.internal.event.SiteStatisticsEvent;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.locks.Algorithm;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * One site's figures since they were last written. Each is drained on its own, so a wait that ends
 * just then may straddle two events, but the totals are exact.
 */
final class SiteCounters {
  final String site;
  final String algorithm;
  final String kind;

  /** False for the JDK's own locks, whose insides cannot be seen. */
  final boolean isQueueLock;

  final TokenBucket acquireEvents = new TokenBucket();
  final TokenBucket handoffEvents = new TokenBucket();
  final TokenBucket timeoutEvents = new TokenBucket();
  final AtomicLong barges = new AtomicLong();
  final AtomicLong timeouts = new AtomicLong();
  final AtomicLong bypasses = new AtomicLong();
  final AtomicLong droppedEvents = new AtomicLong();
  final AtomicLong holdTime = new AtomicLong();

  private final AtomicLong contended = new AtomicLong();
  private final AtomicLong waitTime = new AtomicLong();
  private final AtomicLong spinTime = new AtomicLong();
  private final AtomicLong parkTime = new AtomicLong();
  private final AtomicLong maxWait = new AtomicLong();
  private final AtomicLong handoffs = new AtomicLong();
  private final AtomicLong handoffTime = new AtomicLong();
  private final TimeBuckets waits = new TimeBuckets();
  private final TimeBuckets latencies = new TimeBuckets();
  private final Map<String, AtomicLong> waitByHolder = new ConcurrentHashMap<>();

  SiteCounters(String site, @Nullable Algorithm algorithm, LockKind kind) {
    this.site = site;
    this.algorithm = algorithm == null ? "jdk" : algorithm.name().toLowerCase(Locale.ROOT);
    this.kind = kind.name().toLowerCase(Locale.ROOT);
    isQueueLock = algorithm != null;
  }

  void addWait(long nanos, long spinNanos, long parkNanos) {
    waitTime.addAndGet(nanos);
    spinTime.addAndGet(spinNanos);
    parkTime.addAndGet(parkNanos);
    waits.add(nanos);
    long longest = maxWait.get();
    while (nanos > longest && !maxWait.compareAndSet(longest, nanos)) {
      longest = maxWait.get();
    }
    contended.incrementAndGet();
  }

  void addHandoff(long latencyNanos) {
    handoffs.incrementAndGet();
    handoffTime.addAndGet(latencyNanos);
    latencies.add(latencyNanos);
  }

  void charge(String holderSite, long nanos) {
    AtomicLong total = waitByHolder.get(holderSite);
    if (total == null) {
      total = waitByHolder.putIfAbsent(holderSite, new AtomicLong(nanos));
    }
    if (total != null) {
      total.addAndGet(nanos);
    }
  }

  /** Starts afresh. With {@code commit}, what there was goes into the running recordings. */
  void drain(boolean commit) {
    for (Map.Entry<String, AtomicLong> holder : waitByHolder.entrySet()) {
      HolderStatisticsEvent event = new HolderStatisticsEvent();
      event.site = site;
      event.holderSite = holder.getKey();
      event.waitTime = holder.getValue().getAndSet(0);
      if (commit && event.waitTime != 0) {
        event.commit();
      }
    }
    if ((contended.get() | bypasses.get() | droppedEvents.get() | holdTime.get()) != 0) {
      SiteStatisticsEvent event = drainTotals();
      if (commit) {
        event.commit();
      }
    }
  }

  private SiteStatisticsEvent drainTotals() {
    SiteStatisticsEvent event = new SiteStatisticsEvent();
    event.site = site;
    event.algorithm = algorithm;
    event.kind = kind;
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
    event.overtakes = drainIf(isQueueLock, barges);
    event.bypasses = drainIf(isQueueLock, bypasses);
    event.spinTime = drainIf(isQueueLock, spinTime);
    event.parkTime = drainIf(isQueueLock, parkTime);
    return event;
  }

  private static long drainIf(boolean measurable, AtomicLong counter) {
    long value = counter.getAndSet(0);
    return measurable ? value : ABSENT;
  }
}
