package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.jfr.internal.measure.MonitorWatch;
import java.lang.ref.WeakReference;
import org.jspecify.annotations.Nullable;

/**
 * What stands in front of one monitor: a <i>lease</i>, and while the tuner wants one, a queue. The
 * JVM's monitor stays underneath, so a gate decides order and never safety.
 *
 * <p><b>Who gets one.</b> At a site that is on, a sample of the entries is timed. A monitor on
 * which one slept gets a gate, which counts entries and sleep for the tuner. A recording, or
 * settings that always queue, give a gate to every monitor that a thread has had to wait for.
 *
 * <p><b>The lease</b> says who is at or in the monitor. A running thread takes it if it is free,
 * and goes to the monitor. Every access is plain, with no partner but the monitor itself: two
 * threads that race for the lease both go there, and the JVM sorts them out.
 *
 * <p><b>The queue.</b> A thread that finds the lease taken waits to be head. The head watches the
 * lease for as long as releases go on and its patience lasts. Then it goes to the monitor, and
 * sleeps there if it must, still as head: thread dumps show it {@code BLOCKED}, with the true
 * owner. Once in, it takes the lease, whoever had it, and makes way for the next.
 *
 * <p><b>Nothing can be lost,</b> since nobody sleeps on the lease. That one rule covers a holder
 * that is at a site that is off, inside the JDK, in a {@code wait} which was not rewritten, or
 * dead. A queue or gate may be dropped at any time: those in it still pass through. If a queue
 * stands still for {@code stall}, its threads go to the monitor, and it is replaced.
 *
 * <p>A gate is its own token for an entry that found the lease free, and was not timed.
 */
public final class Gate extends WeakReference<Object> implements Token {
  private static final long FREE = 0;

  private long lessee;
  private int releases;

  /** The tuner writes this. The settings may still give no queue, as under {@code lock=jdk}. */
  private volatile boolean wantsQueue;

  /** Whether the tuner wants the monitor's sites to stay on. */
  private volatile boolean needsSites;

  /** The first waiter that needs a queue makes it. */
  volatile @Nullable GateQueue queue;

  /**
   * The first waiter that a recording measures makes this. If two race, the recording may miss one
   * handoff.
   */
  volatile @Nullable MonitorWatch watch;

  // Estimates for the tuner, which only rise. They are plain, and a race loses a count.
  private long entries;
  private long sleptNanos;
  private String site;

  /** Whether the monitor is one of the JDK's synchronized collections. */
  final boolean isCollection;

  /**
   * Whether a thread has tried to name the collection in this tick. Accesses are plain, and a race
   * costs one more walk of the stack.
   */
  private boolean soughtName;

  Gate(Object monitor, String site) {
    super(monitor);
    this.site = site;
    isCollection = CollectionCallers.isCollection(monitor);
  }

  /** Returns true once in each tick, for a collection that no caller has named yet. */
  boolean takeTurnToName() {
    boolean mine = isCollection && !soughtName;
    soughtName = true;
    return mine;
  }

  /**
   * Notes the site of a waiter. A collection that is named after its caller keeps that name until
   * another caller replaces it.
   */
  void name(String waiterSite) {
    if (!CollectionCallers.isUnnamed(waiterSite)) {
      site = waiterSite;
    }
  }

  /** Takes the lease if it is free, and the head has no better claim. */
  boolean tryLease() {
    if (isLeased() || isHeadStarving()) {
      return false;
    }
    lease();
    return true;
  }

  private boolean isHeadStarving() {
    GateQueue waiters = queue;
    return waiters != null && waiters.isHeadStarving();
  }

  /** Takes the lease, whoever had it. */
  void lease() {
    lessee = QueueLockThreads.currentId();
  }

  /** The id of the thread that has the lease, or zero. */
  long lessee() {
    return lessee;
  }

  boolean isLeased() {
    return lessee != FREE;
  }

  boolean isMine() {
    return lessee == QueueLockThreads.currentId();
  }

  int releases() {
    return releases;
  }

  @Override
  public void entered() {}

  @Override
  public void exit(Object monitor) {
    release(false);
  }

  /**
   * Ends a hold, by leaving the monitor or {@code toWait} on it. If another thread has taken the
   * lease meanwhile, it keeps it.
   */
  void release(boolean toWait) {
    tellWatch(toWait);
    release();
  }

  /** Tells a recording that the holder is about to release. */
  void tellWatch(boolean toWait) {
    MonitorWatch known = watch;
    if (known != null) {
      known.releasing(toWait);
    }
  }

  /** Returns false, having done nothing, if a measured wait must hear of the release. */
  public boolean releaseUnwatched() {
    MonitorWatch known = watch;
    if (known != null && !known.isIdle()) {
      return false;
    }
    release();
    return true;
  }

  private void release() {
    releases++;
    if (isMine()) {
      lessee = FREE;
    }
  }

  /** Returns the queue for these settings. Threads that race here may each make one. */
  GateQueue queueFor(GateSettings settings, String waiterSite) {
    GateQueue known = queue;
    if (known == null || known.madeUnder != settings) {
      known = new GateQueue(settings, settings.bySite().apply(waiterSite));
      queue = known;
    }
    return known;
  }

  /** Tells whether threads that arrive now go past this queue. */
  boolean hasDropped(GateQueue former) {
    return queue != former || refersTo(null);
  }

  public boolean hasQueuedThreads() {
    GateQueue waiters = queue;
    return waiters != null && !waiters.line.threads().isEmpty();
  }

  /** Tells whether a thread is in the queue, or in a wait that is being measured. */
  boolean hasWaiters() {
    MonitorWatch known = watch;
    return hasQueuedThreads() || (known != null && !known.isIdle());
  }

  public boolean isInUse() {
    return isLeased() || hasWaiters();
  }

  boolean isIdle() {
    return !isLeased() && !hasQueuedThreads();
  }

  boolean wantsQueue() {
    return wantsQueue;
  }

  boolean needsSites() {
    return needsSites;
  }

  /** Tells whether a recording is to measure no more waits outside a queue in this tick. */
  boolean isOverBudget() {
    MonitorWatch known = watch;
    return known != null && known.isOverBudget();
  }

  /** Takes the tuner's decision for the next tick. */
  public void follow(boolean withQueue, boolean withSites) {
    soughtName = false;
    MonitorWatch known = watch;
    if (known != null) {
      known.renewBudget();
    }
    if (wantsQueue != withQueue || needsSites != withSites) {
      wantsQueue = withQueue;
      needsSites = withSites;
    }
    if (!withQueue && queue != null) {
      queue = null;
    }
  }

  void countEntries(int count) {
    entries += count;
  }

  void countSleep(String sleeperSite, long nanos) {
    sleptNanos += nanos;
    name(sleeperSite);
  }

  public long entries() {
    return entries;
  }

  public long sleptNanos() {
    return sleptNanos;
  }

  /** Returns the site at which a thread last slept. */
  public String site() {
    return site;
  }
}
