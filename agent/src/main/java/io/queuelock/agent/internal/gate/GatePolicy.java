package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockCache;
import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockMode;
import io.queuelock.locks.Algorithm;
import org.jspecify.annotations.Nullable;

/**
 * Decides which monitors have a gate, and which gates a queue.
 *
 * <ul>
 *   <li>An inflated monitor has a sample of its entries timed, and is otherwise left alone.
 *   <li>One on which a sample slept gets an open {@link Gate}, which times each contended entry,
 *       and every entry while they are few.
 *   <li>If that shows that many sleep there, the gate gets a queue.
 *   <li>The queue and the gate go again if few sleep there, or if {@link Probe}s find that threads
 *       would do better side by side. If the monitor then goes slower, the probes are overruled.
 * </ul>
 *
 * <p>Under {@code FIFO} a monitor gets its gate and queue from its first waiter, and keeps them.
 * While a recording runs it gets an open gate as early, so that the first wait is measured, and
 * keeps it unless it is too busy. The JVM's own events then have its waits.
 */
final class GatePolicy {
  /** For stress tests, whose monitors do not live long enough to earn a gate. */
  private static final String EAGER_SWITCH = "io.queuelock.eagerGates";

  /** Above this many entries a second, timing each of them would cost too much. */
  private static final double TIMING_BUDGET = 2_000;

  /** Above this many, so would keeping a lease only to measure. */
  private static final double LEASE_BUDGET = 100_000;

  /** An entry of a monitor that has no gate, being timed. It stands for {@code weight} entries. */
  record Sample(Object monitor, String site, int key, int weight, long beganAt) {}

  final GateTable gates = new GateTable();
  final boolean fifo;

  /** Whether a monitor gets its queue from its first waiter, and keeps it. */
  final boolean eager;

  final GateSettings settings;

  private final Sampler monitors;
  private final Dismissals dismissals = new Dismissals();

  GatePolicy(GateSettings settings, boolean keepsTotals) {
    this.settings = settings;
    monitors = new Sampler(keepsTotals);
    fifo = settings.queues() && settings.fifo();
    eager = fifo || (settings.queues() && Boolean.getBoolean(EAGER_SWITCH));
  }

  /** Another policy has taken over, and every monitor must earn its gate afresh. */
  void retire() {
    gates.close();
    for (int key = 0; key < QueueLockCache.COUNT; key++) {
      if (!hasLiveGate(key)) {
        QueueLockCache.set(key, null);
      }
    }
  }

  private static boolean hasLiveGate(int key) {
    return QueueLockCache.get(key) instanceof Gate gate && !gate.refersTo(null);
  }

  private boolean queuesAt(String site) {
    return !settings.bySite().apply(site).imitatesJdk();
  }

  boolean isEagerAt(String site) {
    return eager && queuesAt(site);
  }

  /** Returns the queue in which a thread from this site waits, if it waits in one. */
  @Nullable GateQueue queueAt(Gate gate, String site) {
    if (!queuesAt(site)) {
      return null;
    }
    if (eager && gate.queue == null) {
      // The gate was made at a site that does not queue.
      addQueue(gate, site);
    }
    return gate.queue;
  }

  private void addQueue(Gate gate, String site) {
    gate.queue = new GateQueue(settings.bySite().apply(site));
  }

  /** A recording wants to see every monitor afresh. */
  void recordingStarted() {
    monitors.forget();
    for (int key = 0; key < QueueLockCache.COUNT; key++) {
      updateCell(key);
    }
  }

  /** Tells whether an inflated monitor gets a gate without evidence. */
  boolean gatesAtOnce(int key, String site) {
    return isEagerAt(site) || (QueueLockMode.isRecording() && !monitors.isDull(key));
  }

  Gate gateFor(Object monitor, String site, long since) {
    Gate gate = gates.find(monitor);
    if (gate != null) {
      return gate;
    }
    gate = new Gate(monitor, since);
    gate.key = QueueLockHeaders.keyOf(monitor);
    if (eager) {
      gate.timesEveryEntry = fifo;
      queueAt(gate, site);
    }
    return gates.add(monitor, gate);
  }

  /** Returns null if threads wait on the JVM's monitor alone. */
  @Nullable Algorithm algorithmAt(Gate gate, String site) {
    GateQueue queue = gate.queue;
    Algorithm own = settings.bySite().apply(site).chosenAlgorithm();
    return own == null || queue == null ? own : queue.settings.algorithm();
  }

  /** The sampled thread now holds the monitor. */
  void sampled(Sample sample, long now) {
    long nanos = now - sample.beganAt;
    boolean wanted =
        (queuesAt(sample.site) || QueueLockMode.isRecording())
            && !dismissals.isDismissed(sample.key, now);
    dismissals.countSample(sample.key);
    if (nanos >= Entry.SLEEP_NANOS && wanted) {
      Gate gate = gateFor(sample.monitor, sample.site, sample.beganAt);
      if (gate.traffic.isNew()) {
        gate.traffic.rateWithoutGate = dismissals.rateWithoutGate(sample.key, now);
      }
      waited(gate, sample.site, nanos, now);
    } else {
      monitors.foundNothing(sample.key, now);
      updateCell(sample.key);
    }
  }

  private void updateCell(int key) {
    if (!hasLiveGate(key)) {
      QueueLockCache.set(key, monitors.isDull(key) ? QueueLockCache.DULL : null);
    }
  }

  /** A thread that was timed at a gate now holds the monitor. */
  void waited(Gate gate, String site, long nanos, long now) {
    boolean hot = nanos >= Entry.SLEEP_NANOS && gate.traffic.addWait(nanos, now);
    if (hot && gate.queue == null && queuesAt(site) && !dismissals.isDismissed(gate.key, now)) {
      addQueue(gate, site);
    }
  }

  /** Judges a gate's traffic. Threads that are in a queue or gate which goes still pass through. */
  void review(Gate gate, Object monitor, String site) {
    long now = System.nanoTime();
    Traffic traffic = gate.traffic;
    boolean recording = QueueLockMode.isRecording();
    gate.key = QueueLockHeaders.keyOf(monitor);
    boolean windowIsFull = traffic.addEntries(Gate.REVIEW_EVERY, now);
    gate.timesEveryEntry = traffic.entriesPerSecond(now) <= TIMING_BUDGET;
    boolean rejected = traffic.rejectsQueue() && !keepsQueue(gate, now);
    boolean quiet = windowIsFull && traffic.hasFewSleepers(now) && !gate.hasQueuedThreads();
    if (rejected || quiet) {
      gate.queue = null;
    }
    if (rejected) {
      dismissals.dismiss(gate.key, now);
    }
    boolean onlyMeasures =
        gate.queue == null && (quiet || !queuesAt(site) || dismissals.isDismissed(gate.key, now));
    if (onlyMeasures && (!recording || traffic.entriesPerSecond(now) > LEASE_BUDGET)) {
      remove(gate, now);
      if (recording && !rejected) {
        dismissals.dismiss(gate.key, now);
      }
    }
    if (windowIsFull) {
      traffic.restart(now);
    }
  }

  /** What a move to another core costs depends on the machine, so only trying can settle it. */
  private boolean keepsQueue(Gate gate, long now) {
    Traffic traffic = gate.traffic;
    if (traffic.rateWithoutGate > 0) {
      if (traffic.beatsNoGate(now)) {
        traffic.keptUntil = now + dismissals.reprieve(gate.key);
      } else {
        dismissals.uphold(gate.key);
      }
      traffic.rateWithoutGate = 0;
    }
    return now - traffic.keptUntil < 0;
  }

  private void remove(Gate gate, long now) {
    gate.clear();
    monitors.markDull(gate.key, now);
    updateCell(gate.key);
  }
}
