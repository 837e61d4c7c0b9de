package io.queuelock.jfr.internal.measure;

import io.queuelock.common.internal.recording.Times;
import io.queuelock.locks.internal.waiting.WaitListener;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What the waits for one lock learn of its releases: whom they followed, and whom to charge. */
public final class LockProfile {
  /** Stands for code that holds a monitor without the agent's hooks, such as the JDK's. */
  static final String NOT_REWRITTEN = "(not rewritten)";

  /** A free monitor is entered sooner than this. */
  private static final long UNSEEN_HOLD_NANOS = 1_000_000;

  /** Less waiting than this for unseen holders may be one thread that lost its core. */
  private static final long UNSEEN_HOLDER_PROOF_NANOS = 10_000_000;

  private static final long UNSEEN_HOLDER_MEMORY_NANOS = 10_000_000_000L;

  private final HoldLedger ledger = new HoldLedger();
  private final AtomicInteger waiting = new AtomicInteger();

  private final HolderNames holderNames;
  private final HoldSampler longHolds;
  private final boolean isMonitor;

  // The lock itself guards the fields below, except when an exception leaves a monitor: that
  // release is noted afterwards, beside the next holder. So a reference is read once before use.

  /** The wait with which the present hold began, and its thread. */
  private @Nullable Measurement holdersWait;

  private @Nullable Thread holder;

  /** Whether {@link #unlocking} has dealt with the coming release. */
  private boolean releaseNoted;

  private final BriefHolds briefHolds = new BriefHolds();

  /** Weak, since a wait may never be ended, and a thread keeps its class loader alive. */
  private @Nullable WeakReference<Thread> releasedBy;

  private @Nullable String releasedAtSite;
  private long releasedAt;

  /** Releases since a waiter last got the lock. All but the last were to a barging thread. */
  private long releases;

  // When a thread last waited for a holder that left no trace, and the sum of such recent waits.
  private long unseenHolderAt = System.nanoTime();
  private long unseenNanos;

  /** When the present run of waits began. Plain, and a late reading lengthens one sampled hold. */
  private long awaitedSince;

  private LockProfile(Wrappers wrappers, Profiler profiler, boolean isMonitor) {
    longHolds = new HoldSampler(profiler);
    holderNames = new HolderNames(wrappers);
    this.isMonitor = isMonitor;
  }

  public static LockProfile ofMonitor(Wrappers wrappers, Profiler profiler) {
    return new LockProfile(wrappers, profiler, true);
  }

  public static LockProfile ofLock(Wrappers wrappers, Profiler profiler) {
    return new LockProfile(wrappers, profiler, false);
  }

  /** The calling thread starts to wait. {@code timeoutNanos} is negative if it has no limit. */
  public WaitListener begin(Measurement measurement, long timeoutNanos) {
    return new Wait(measurement, timeoutNanos, false);
  }

  /** The holder has signalled a thread, which from now on waits to regain the lock. */
  public WaitListener beginRegain(Measurement measurement) {
    return new Wait(measurement, -1, true);
  }

  /** Tells that no release needs to be heard of, until another wait begins. */
  public boolean isIdle() {
    return waiting.get() == 0 && holdersWait == null && !releaseNoted && !ledger.hasUnpaidTime();
  }

  /** Called by the holder. Returns true if it may release without {@link #releasing}. */
  public boolean skipsRelease(String lockSite) {
    if (holdersWait != null) {
      return false;
    }
    if (releaseNoted) {
      releaseNoted = false;
      return true;
    }
    if (!isAwaited() && isLastReleaser() && briefHolds.skipAgain(lockSite)) {
      releases++;
      return true;
    }
    return isIdle();
  }

  /** Tells whether a thread has arrived, or given up, since the last timed release. */
  private boolean isAwaited() {
    return ledger.isMarkAwaited() || ledger.hasUnpaidTime();
  }

  private boolean isLastReleaser() {
    WeakReference<Thread> releaser = releasedBy;
    return releaser != null && releaser.refersTo(Thread.currentThread());
  }

  /** Called by the holder before {@link #releasing}, if it is about to release at this site. */
  public void unlocking(String site) {
    noteRelease(site, true);
    releaseNoted = true;
  }

  /**
   * Called by the holder just before it releases a lock that it took at {@code lockSite}. Returns
   * the measurement, if any, that must be told once the lock is free.
   */
  public @Nullable Measurement releasing(String lockSite) {
    try {
      if (!releaseNoted) {
        noteRelease(lockSite, false);
      }
    } catch (VirtualMachineError exhausted) {
      // The release must go ahead. This hold is charged to the next.
    }
    releaseNoted = false;
    // A monitor that is left by an exception is released first, and may have a new holder by now.
    if (holder != Thread.currentThread()) {
      return null;
    }
    Measurement finished = holdersWait;
    holdersWait = null;
    holder = null;
    if (finished != null) {
      finished.releasing();
    }
    return finished;
  }

  private void noteRelease(String site, boolean unlocks) {
    if (waiting.get() == 0) {
      if (ledger.hasUnpaidTime()) {
        timeRelease(site, unlocks, true);
      }
      forgetRelease();
      return;
    }

    if (!isLastReleaser()) {
      releasedBy = new WeakReference<>(Thread.currentThread());
    }
    releases++;
    boolean awaited = isAwaited();
    if (awaited || !briefHolds.skip(site)) {
      timeRelease(site, unlocks, awaited);
    }
  }

  /** If the hold was {@code awaited}, a thread has arrived or given up during it. */
  private void timeRelease(String releaseSite, boolean unlocks, boolean awaited) {
    releasedAt = System.nanoTime();
    long nanos = releasedAt - ledger.lastMarkAt();
    String site = holderNames.of(releaseSite, unlocks || isMonitor, releasedAt, nanos);
    if (releasedAtSite != site) {
      releasedAtSite = site;
    }
    if (!awaited && briefHolds.isBrief(releaseSite) && briefHolds.hidesLongHold(nanos)) {
      ledger.handedOver(null, releasedAt);
    } else {
      ledger.released(site, releasedAt);
      // Nobody saw a hold begin if it began with no wait, and before the first waiter came.
      long held = holdersWait == null ? Math.min(nanos, releasedAt - awaitedSince) : nanos;
      longHolds.held(site, held, Math.max(1, waiting.get()));
    }
    briefHolds.timed(releaseSite, nanos);
  }

  private void forgetRelease() {
    releasedBy = null;
    releases = 0;
    briefHolds.forget();
  }

  /** A thread whose wait was not measured has the monitor. It had wanted it by {@code wantedAt}. */
  public void entered(long wantedAt, long now) {
    if (waiting.get() > 0) {
      noteAcquisition(wantedAt, now);
    }
    forgetRelease();
  }

  /**
   * Settles the time since the last release, which the new holder's site must not be charged for.
   * Returns whether the lock came from that release.
   */
  private boolean noteAcquisition(long wantedAt, long now) {
    if (briefHolds.hidesLongHold(now - releasedAt)) {
      ledger.handedOver(null, now);
      return false;
    }
    boolean sawRelease = releasedBy != null && releasedAt - wantedAt >= 0;
    if (isMonitor && now - (sawRelease ? releasedAt : wantedAt) >= UNSEEN_HOLD_NANOS) {
      if (now - unseenHolderAt >= UNSEEN_HOLDER_MEMORY_NANOS) {
        unseenNanos = 0;
      }
      if (!sawRelease) {
        unseenHolderAt = now;
        unseenNanos += now - wantedAt;
      }
      // After a release, so long a gap may also be a waiter's slow awakening.
      if (!sawRelease || unseenNanos >= UNSEEN_HOLDER_PROOF_NANOS) {
        ledger.released(NOT_REWRITTEN, now);
        return false;
      }
    }
    ledger.handedOver(releasedBy == null ? null : releasedAtSite, now);
    return true;
  }

  /** One wait for this lock. */
  private final class Wait implements WaitListener {
    private final Measurement measurement;
    private final long timeoutNanos;
    private final boolean regains;
    private final HoldLedger.Mark firstMark = ledger.nextMark();
    private final long arrivedAt = System.nanoTime();

    Wait(Measurement measurement, long timeoutNanos, boolean regains) {
      this.measurement = measurement;
      this.timeoutNanos = timeoutNanos;
      this.regains = regains;
      if (waiting.incrementAndGet() == 1) {
        awaitedSince = arrivedAt;
      }
    }

    @Override
    public void parked(long nanos) {
      measurement.parked(nanos);
    }

    @Override
    public void ended(Outcome outcome, @Nullable Thread owner) {
      waiting.decrementAndGet();
      try {
        account(outcome, owner);
      } catch (VirtualMachineError exhausted) {
        // The caller may have the lock by now, and must not throw. The wait is lost.
        measurement.discard();
      }
    }

    private void account(Outcome outcome, @Nullable Thread owner) {
      if (outcome == Outcome.ACQUIRED) {
        acquired(System.nanoTime());
      } else if (outcome == Outcome.FAILED) {
        measurement.discard();
      } else {
        long chargedUntil = ledger.charge(measurement, firstMark, arrivedAt);
        ledger.chargeToNextRelease(measurement, System.nanoTime() - chargedUntil);
        measurement.gaveUp(outcome == Outcome.INTERRUPTED, timeoutNanos, owner);
      }
    }

    private void acquired(long now) {
      // A signalled thread needs time to wake in any case. Only others' holds make that contention.
      if (regains && (releasedBy == null || releasedAt - arrivedAt < Times.LONG_HOLD_NANOS)) {
        entered(now, now);
        return;
      }
      WeakReference<Thread> releaser = releasedBy;
      Thread previous = releaser == null ? null : releaser.get();
      if (noteAcquisition(arrivedAt, now) && previous != null) {
        measurement.follows(previous, releasedAt, releases - 1);
      }
      forgetRelease();
      ledger.charge(measurement, firstMark, arrivedAt);
      if (regains) {
        measurement.parked(now - arrivedAt);
      }
      measurement.acquired(now);
      holdersWait = measurement;
      holder = Thread.currentThread();
    }
  }
}
