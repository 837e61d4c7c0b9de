package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockCache;
import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockMode;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.agent.internal.gate.GatePolicy.Sample;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteTotals;
import io.queuelock.locks.internal.handoff.LockSettings;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten {@code synchronized} code does when the hooks' quick paths do not apply.
 *
 * <p>A receipt is a {@link Gate} whose lease was free, an {@link Entry}, a {@link Probe}, a {@link
 * Sample}, a {@link FirstWait}, or {@link QueueLockRuntime#PASSED}.
 */
public final class Monitors implements Profiler.RecordingListener {
  private static final Object PASSED = QueueLockRuntime.PASSED;

  /** A wait for a monitor that is not inflated yet, timed only for the totals. */
  private record FirstWait(String site, int weight, long beganAt) {}

  public final WaitSets waitSets;

  /** A switch replaces it, and with it every gate. The monitor excludes, so an old one is safe. */
  volatile GatePolicy policy;

  private final Profiler profiler;
  private final @Nullable SiteTotals totals;

  /** By site: those at which a locked monitor keeps turning out to be the caller's own. */
  private final Sampler reentries;

  public Monitors(GateSettings settings, Profiler profiler, @Nullable SiteTotals totals) {
    this.profiler = profiler;
    this.totals = totals;
    reentries = new Sampler(totals != null);
    policy = new GatePolicy(settings, totals != null);
    watchFirstWaitersIfNeeded();
    waitSets = new WaitSets(this, profiler);
  }

  /** Drops every gate and its queue. Callers take turns. */
  public void switchTo(GateSettings settings) {
    GatePolicy previous = policy;
    policy = new GatePolicy(settings, totals != null);
    watchFirstWaitersIfNeeded();
    previous.retire();
  }

  private void watchFirstWaitersIfNeeded() {
    QueueLockMode.wantFirstWaiters(policy.eager || totals != null);
  }

  /** Runs a contended entry once, so that none of its classes is first needed on a full stack. */
  public static void warmUp(LockSettings settings) {
    // Never collected, which would drop the gate's queue before anyone had waited in it.
    Object monitor = Monitors.class;
    QueueLockCache.isSampled();
    Gate gate = new Gate(monitor, new Sample(monitor, "", 0, 1, 0).beganAt());
    new Probe(gate, 0).entered(new FirstWait("", 1, 0).beganAt());
    GateQueue queue = new GateQueue(settings);
    gate.queue = queue;
    // Otherwise an adaptive entry would take the lease, and skip the queue.
    gate.lease();
    Entry head = new Entry(gate, "", true);
    head.awaitTurn(queue, 0);
    new Entry(gate, "", true).awaitTurn(queue, 0);
    head.entered(0);
    gate.stays().add(new WaitSets.Stay(gate, ""));
  }

  @Override
  public void recordingChanged(boolean running) {
    if (running) {
      policy.recordingStarted();
      reentries.forget();
    }
    QueueLockMode.setRecording(running);
  }

  /** The caller is about to enter. Returns the receipt for {@link #entered} and {@link #exit}. */
  public Object enter(Object monitor, String site) {
    if (!QueueLockHeaders.isInflated(monitor)) {
      return enterLocked(monitor, site);
    }
    int key = QueueLockHeaders.keyOf(monitor);
    GatePolicy current = policy;
    Gate gate = current.gates.findInflated(monitor, key);
    if (gate == null && current.gatesAtOnce(key, site)) {
      gate = current.gateFor(monitor, site, System.nanoTime());
    }
    if (gate != null) {
      return pass(gate, monitor, site);
    }
    int weight = weightOf(QueueLockCache.get(key) == QueueLockCache.DULL);
    return new Sample(monitor, site, key, weight, System.nanoTime());
  }

  private static int weightOf(boolean sampled) {
    return sampled ? QueueLockCache.entriesPerSample() : 1;
  }

  /** The monitor is held, by the caller or by a thread for which it is the first to wait. */
  private Object enterLocked(Object monitor, String site) {
    GatePolicy current = policy;
    boolean eager = current.isEagerAt(site);
    boolean gated = eager || QueueLockMode.isRecording();
    if (!gated && totals == null) {
      return PASSED;
    }
    boolean dull = !eager && reentries.isDull(site.hashCode());
    if (dull && !QueueLockCache.isSampled()) {
      return PASSED;
    }
    if (!Thread.holdsLock(monitor)) {
      return gated
          ? await(current.gateFor(monitor, site, System.nanoTime()), monitor, site, true)
          : new FirstWait(site, weightOf(dull), System.nanoTime());
    }
    if (!eager) {
      reentries.foundNothing(site.hashCode(), System.nanoTime());
    }
    return PASSED;
  }

  private Object pass(Gate gate, Object monitor, String site) {
    if (gate.isMine()) {
      return PASSED;
    }
    boolean fifo = policy.fifo;
    // A holder may lack the lease, so a thread that finds it free may yet sleep. If an open gate
    // missed those sleeps, it could miss them all, and never earn its queue.
    boolean timed =
        fifo || (gate.timesEveryEntry && (gate.queue == null || QueueLockMode.isRecording()));
    if (Gate.probedThread == QueueLockThreads.currentId()) {
      long outsideNanos = Gate.probeEndedAt - Gate.probeBeganAt;
      Gate.probedThread = 0;
      if (outsideNanos >= 0 && !timed && gate.queue != null && gate.tryLease()) {
        return new Probe(gate, outsideNanos);
      }
    }
    if (!timed && gate.tryLease()) {
      return gate;
    }
    // A thread that has the monitor must not queue: the head may be waiting for it.
    if (Thread.holdsLock(monitor)) {
      GateQueue queue = policy.queueAt(gate, site);
      if (queue != null && !gate.isIdle()) {
        profiler.bypassed(site, queue.settings.algorithm());
      }
      return PASSED;
    }
    if (fifo) {
      return await(gate, monitor, site, !gate.isIdle());
    }
    return timed && gate.tryLease()
        ? begin(gate, monitor, site, false).goToMonitor(false)
        : await(gate, monitor, site, true);
  }

  private Entry await(Gate gate, Object monitor, String site, boolean contended) {
    Entry entry = begin(gate, monitor, site, contended);
    GateQueue queue = policy.queueAt(gate, site);
    if (queue != null) {
      entry.awaitTurn(queue, policy.settings.stallNanos());
    }
    return entry.goToMonitor(queue != null);
  }

  private Entry begin(Gate gate, Object monitor, String site, boolean contended) {
    Entry entry = new Entry(gate, site, contended);
    if (QueueLockMode.isRecording()) {
      entry.measure(
          profiler.begin(site, policy.algorithmAt(gate, site), LockKind.MONITOR, monitor));
    }
    return entry;
  }

  /** The caller now holds the monitor. */
  public void entered(Object receipt) {
    long now = System.nanoTime();
    if (receipt instanceof Entry entry) {
      long nanos = entry.entered(now);
      policy.waited(entry.gate, entry.site, nanos, now);
      if (!entry.isMeasured()) {
        count(entry.site, nanos, 1);
      }
    } else if (receipt instanceof FirstWait wait) {
      count(wait.site, now - wait.beganAt, wait.weight);
    } else if (receipt instanceof Sample sample) {
      policy.sampled(sample, now);
      profiler.leftUnmeasured(sample.site());
      count(sample.site(), now - sample.beganAt(), sample.weight());
    } else if (receipt instanceof Gate gate) {
      // Another thread came after this one had the lease, and before it had the monitor.
      gate.enteredUnmeasured(gate.awaitedAt, now);
    } else if (receipt instanceof Probe probe) {
      probe.entered(now);
    }
  }

  private void count(String site, long nanos, int weight) {
    if (totals != null) {
      totals.addMonitorEntry(site, nanos, weight);
    }
  }

  /**
   * The caller is leaving the monitor. It has no receipt if the monitor was free as it came.
   *
   * @return whether to start a {@link Probe}
   */
  public boolean exit(Object monitor, @Nullable Object receipt, String site) {
    Gate gate = gateOf(monitor, receipt);
    if (gate == null) {
      return false;
    }
    boolean due = gate.isDueForReview() && !policy.eager;
    gate.release(site, false);
    if (QueueLockMode.isRecording() && gate.refersTo(null)) {
      // This gate has gone, and those who wait at a later one must hear who held them up.
      Gate later = policy.gates.find(monitor);
      if (later != null) {
        later.release(site, false);
      }
    }
    if (due) {
      policy.review(gate, monitor, site);
    }
    return due && gate.queue != null;
  }

  private @Nullable Gate gateOf(Object monitor, @Nullable Object receipt) {
    if (receipt instanceof Gate gate) {
      return gate;
    }
    if (receipt instanceof Probe probe) {
      probe.leaving(System.nanoTime());
      return probe.gate;
    }
    if (receipt instanceof Entry entry) {
      // A first waiter makes the gate before the monitor has a key.
      policy.gates.cache(monitor, entry.gate);
      return entry.gate;
    }
    if (receipt instanceof Sample sample) {
      return policy.gates.findInflated(monitor, sample.key());
    }
    return receipt == null ? policy.gates.find(monitor) : null;
  }
}
