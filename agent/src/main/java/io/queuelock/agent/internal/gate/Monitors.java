package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockMode;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.bridge.QueueLockSlots;
import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.agent.internal.gate.GatePolicy.Sample;
import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What rewritten {@code synchronized} code does when the hooks' quick paths do not apply.
 *
 * <p>A receipt is a {@link Gate} whose lease was free, an {@link Entry}, a {@link Probe}, a {@link
 * Sample}, or {@link QueueLockRuntime#PASSED}.
 */
public final class Monitors {
  private static final Object PASSED = QueueLockRuntime.PASSED;

  public final WaitSets waitSets;

  private final GatePolicy policy;
  private final Profiler profiler;
  private final long stallNanos;

  /** By site: those at which a locked monitor keeps turning out to be the caller's own. */
  private final Sampler reentries = new Sampler();

  /** Without {@code queues} threads wait on the JVM's monitor alone, and are only timed. */
  public Monitors(
      Function<String, LockSettings> settingsBySite,
      Profiler profiler,
      long stallNanos,
      boolean queues,
      boolean fifo) {
    this.policy = new GatePolicy(settingsBySite, queues, fifo);
    QueueLockMode.setEager(policy.eager);
    this.profiler = profiler;
    this.stallNanos = stallNanos;
    waitSets = new WaitSets(policy, profiler);
  }

  /** Runs a contended entry once, so that none of its classes is first needed on a full stack. */
  public static void warmUp(LockSettings settings) {
    Object monitor = new Object();
    Gate gate = new Gate(monitor, new Sample(monitor, "", 0, 0).beganAt());
    new Probe(gate, 0).entered(0);
    GateQueue queue = new GateQueue(settings);
    Entry head = new Entry(gate, "", true);
    head.awaitTurn(queue, 0);
    new Entry(gate, "", true).awaitTurn(queue, 0);
    head.entered(0);
    gate.stays().add(new WaitSets.Stay(gate, ""));
  }

  public void recordingStarted() {
    policy.recordingStarted();
    reentries.forget();
  }

  /** The caller is about to enter. Returns the receipt for {@link #entered} and {@link #exit}. */
  public Object enter(Object monitor, String site) {
    if (!QueueLockHeaders.isInflated(monitor)) {
      return enterLocked(monitor, site);
    }
    int key = QueueLockHeaders.keyOf(monitor);
    Gate gate = policy.gates.findInflated(monitor, key);
    if (gate == null && policy.gatesAtOnce(key)) {
      gate = policy.gateFor(monitor, site, System.nanoTime());
    }
    return gate == null
        ? new Sample(monitor, site, key, System.nanoTime())
        : pass(gate, monitor, site);
  }

  /** The monitor is held, by the caller or by a thread for which it is the first to wait. */
  private Object enterLocked(Object monitor, String site) {
    if (!policy.eager
        && (!QueueLockMode.isRecording()
            || (reentries.isDull(site.hashCode()) && !QueueLockSlots.isSampled()))) {
      return PASSED;
    }
    if (!Thread.holdsLock(monitor)) {
      return await(policy.gateFor(monitor, site, System.nanoTime()), monitor, site, true);
    }
    if (!policy.eager) {
      reentries.foundNothing(site.hashCode(), System.nanoTime());
    }
    return PASSED;
  }

  private Object pass(Gate gate, Object monitor, String site) {
    if (gate.isMine()) {
      return PASSED;
    }
    boolean timed = policy.fifo || (gate.timesEveryEntry && QueueLockMode.isRecording());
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
      GateQueue queue = gate.queue;
      if (queue != null && !gate.isIdle()) {
        profiler.bypassed(site, queue.settings.algorithm());
      }
      return PASSED;
    }
    if (policy.fifo) {
      return await(gate, monitor, site, !gate.isIdle());
    }
    return timed && gate.tryLease()
        ? begin(gate, monitor, site, false).goToMonitor(false)
        : await(gate, monitor, site, true);
  }

  private Entry await(Gate gate, Object monitor, String site, boolean contended) {
    Entry entry = begin(gate, monitor, site, contended);
    GateQueue queue = gate.queue;
    if (queue != null) {
      entry.awaitTurn(queue, stallNanos);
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
      policy.waited(entry.gate, entry.site, entry.entered(now), now);
    } else if (receipt instanceof Sample sample) {
      policy.sampled(sample, now);
      profiler.leftUnmeasured(sample.site());
    } else if (receipt instanceof Gate gate) {
      // Another thread came after this one had the lease, and before it had the monitor.
      gate.enteredUnmeasured(gate.awaitedAt, now);
    } else if (receipt instanceof Probe probe) {
      probe.entered(now);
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
    if (due) {
      policy.review(gate, monitor);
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
