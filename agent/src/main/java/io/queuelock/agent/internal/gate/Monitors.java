package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockHeaders;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.SiteTotals;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Leads the threads at the sites that are on to their monitors. {@link Gate} explains the protocol.
 */
public final class Monitors {
  /** An entry that takes this long has slept, or has spun for as long as a sleep costs. */
  private static final long SLEEP_NANOS = 20_000;

  /**
   * A site's first sampled sleep in a tick is scaled up to no more than this, which is too little
   * to bring a queue. Its thread may only have lost its core.
   */
  private static final long LONE_SLEEP_NANOS = 20_000_000;

  private static final long SEEN_BLOCKED_NANOS = 500_000_000;

  public final GateTable gates = new GateTable();
  public final SiteCounts sites = new SiteCounts();
  public final GateErrors errors = new GateErrors();
  public final CollectionCallers callers;
  public final MonitorMeter meter;
  final @Nullable SiteTotals totals;
  private final Token withoutLease = new AfterWait(null);
  private volatile GateSettings settings;

  public Monitors(
      GateSettings settings,
      Profiler profiler,
      @Nullable SiteTotals totals,
      CollectionCallers callers) {

    this.callers = callers;
    this.settings = settings;
    meter = new MonitorMeter(this, profiler);
    this.totals = totals;
  }

  /** Gates stay, with what the tuner has learnt of them. Their queues are made afresh. */
  public void switchTo(GateSettings next) {
    settings = next;
    for (Gate gate : gates.all()) {
      gate.queue = null;
    }
  }

  public boolean queuesAlways() {
    return settings.always();
  }

  public boolean queuesAt(String site) {
    return settings.queuesAt(site);
  }

  /** Runs a contended entry once, so that none of its classes is first needed on a full stack. */
  public void warmUp(List<LockSettings> withQueues) {
    new Sample(Monitors.class, "", 0, 0).entered();
    new Gate(Monitors.class, "").release(false);
    for (LockSettings lock : withQueues) {
      warmUp(lock);
    }
  }

  private void warmUp(LockSettings lock) {
    // A class is never collected. Another object might be, and its queue would be dropped unused.
    Gate gate = new Gate(Monitors.class, "");
    GateQueue queue = new GateQueue(settings, lock);
    gate.queue = queue;
    // Otherwise an adaptive entry would take the lease, and skip the queue.
    gate.lease();
    if (!Pinning.ALWAYS) {
      Pinning.keepsCarrier();
    }
    Entry head = new Entry(this, gate, "", 0, 0);
    head.awaitTurn(queue, 0);
    new Entry(this, gate, "", 0, 0).awaitTurn(queue, 0);
    head.entered();
  }

  /**
   * Returns the token of an entry that is not counted, if it needs at most a free lease. The JIT
   * profiles this before there is a queue, and so inlines only callees of up to 35 bytes.
   */
  public @Nullable Object enterQuickly(Object monitor, String site) {
    Gate gate = QueueLockHeaders.isInflated(monitor) ? gates.findInflated(monitor) : null;
    GateSettings current = settings;
    if (current.always()) {
      return QueueLockRuntime.SLOW;
    }
    if (gate == null
        || !gate.wantsQueue()
        || !current.queuesAt(CollectionCallers.isUnnamed(site) ? gate.site() : site)) {
      return null;
    }
    return gate.tryLease() ? gate : gate.isMine() ? null : QueueLockRuntime.SLOW;
  }

  /** The caller is about to enter the monitor. Returns its token once it may go there. */
  public @Nullable Token enter(Object monitor, String site, int number, boolean counted) {
    int weight = counted ? sites.count(number, site) : 0;
    if (QueueLockHeaders.isFree(monitor)) {
      return null;
    }
    boolean inflated = QueueLockHeaders.isInflated(monitor);
    if (!inflated && Thread.holdsLock(monitor)) {
      return null;
    }
    GateSettings current = settings;
    boolean inCollection = CollectionCallers.isUnnamed(site);
    boolean always = current.always() && (inCollection || current.queuesAt(site));
    Gate gate = inflated ? gates.findInflated(monitor) : null;
    if (inflated && sites.takeWaking(number)) {
      // The threads that woke the site began to wait before anything could time them.
      gate = gates.findOrAdd(monitor, site);
      gate.countSleep(site, SEEN_BLOCKED_NANOS);
    } else if (gate == null && always) {
      gate = gates.findOrAdd(monitor, site);
    }
    if (gate == null) {
      return weight == 0 ? null : new Sample(monitor, site, number, weight);
    }
    String name = inCollection ? callers.siteOf(gate) : site;
    return CollectionCallers.isUnnamed(name)
        ? null
        : enter(gate, monitor, name, number, weight, inflated);
  }

  private @Nullable Token enter(
      Gate gate, Object monitor, String site, int number, int weight, boolean inflated) {
    count(gate, number, weight);
    GateSettings current = settings;
    if (!((gate.wantsQueue() || current.always()) && current.queuesAt(site))) {
      return weight == 0 ? null : new Sample(monitor, site, number, weight);
    }
    boolean inOrder = current.always() && current.bySite().apply(site).handoff() == Handoff.FIFO;
    if (inflated && !inOrder && gate.tryLease()) {
      // A holder may lack the lease, so a thread that finds it free may yet sleep.
      return weight == 0
          ? gate
          : new Entry(this, gate, site, number, weight).enter(monitor, null, false);
    }
    if (gate.isMine()) {
      return null;
    }
    GateQueue queue = gate.queueFor(current, site);
    // A thread that has the monitor must not queue: the head may be waiting for it.
    if (Thread.holdsLock(monitor)) {
      if (!gate.isIdle()) {
        meter.bypassed(site, queue);
      }
      return null;
    }
    return new Entry(this, gate, site, number, 1)
        .enter(monitor, queue, !inflated || !gate.isIdle());
  }

  private void count(Gate gate, int number, int weight) {
    if (weight > 0) {
      gate.countEntries(weight);
      if (gate.needsSites()) {
        sites.countForQueue(number, weight);
      }
    }
  }

  /** Returns null if the site's threads wait on the JVM's monitor alone. */
  @Nullable Algorithm algorithmAt(Gate gate, String site) {
    GateQueue queue = gate.queue;
    Algorithm own = settings.bySite().apply(site).algorithm();
    return own == null || queue == null ? own : queue.settings.algorithm();
  }

  /** A timed entry, which stands for {@code weight} entries, has taken this long. */
  void timed(@Nullable Gate gate, String site, int number, int weight, long nanos) {
    if (gate != null && nanos >= SLEEP_NANOS) {
      long most = sites.hasSlept(number) ? Long.MAX_VALUE : Math.max(nanos, LONE_SLEEP_NANOS);
      gate.countSleep(site, Math.min(nanos * weight, most));
      sites.countSleep(number, nanos * weight);
    }
    if (totals != null && weight > 0 && !CollectionCallers.isUnnamed(site)) {
      totals.addMonitorEntry(site, nanos, weight);
    }
  }

  /** The caller is about to wait, and so gives up the lease. */
  public @Nullable Token beforeWait(Object monitor, String site, int number) {
    // An earlier wait may have been interrupted, and so have had no hook after it.
    QueueLockThreads.repairVirtualThreadState();
    int weight = sites.sample(number, site);
    Gate gate = gateOf(monitor);
    if (gate == null || !Thread.holdsLock(monitor)) {
      return withoutLease;
    }
    count(gate, number, weight);
    boolean leased = gate.isMine();
    gate.release(true);
    return leased ? new AfterWait(gate) : withoutLease;
  }

  @Nullable Gate gateOf(Object monitor) {
    if (!QueueLockHeaders.isInflated(monitor)) {
      return null;
    }
    Gate gate = gates.findInflated(monitor);
    // A first waiter makes the gate before the monitor has a key.
    return gate == null && QueueLockSwitches.isRecording() ? gates.find(monitor) : gate;
  }

  /** A timed entry that takes no lease. If it sleeps, its monitor gets a gate. */
  private final class Sample implements Token {
    private final Object monitor;
    private final String site;
    private final int number;
    private final int weight;
    private final long beganAt = System.nanoTime();

    Sample(Object monitor, String site, int number, int weight) {
      this.monitor = monitor;
      this.site = site;
      this.number = number;
      this.weight = weight;
    }

    @Override
    public void entered() {
      long nanos = System.nanoTime() - beganAt;
      timed(
          nanos < SLEEP_NANOS ? null : gates.findOrAdd(monitor, site), site, number, weight, nanos);
    }
  }

  /** A thread that comes back from {@code wait} has the lease again, if it had one. */
  private record AfterWait(@Nullable Gate leased) implements Token {
    @Override
    public void entered() {
      QueueLockThreads.repairVirtualThreadState();
      if (leased != null) {
        leased.lease();
      }
    }
  }
}
