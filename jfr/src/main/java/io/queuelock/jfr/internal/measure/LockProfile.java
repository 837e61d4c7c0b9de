package io.queuelock.jfr.internal.measure;

import io.queuelock.locks.internal.waiting.WaitListener;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/** What the waits for one lock learn of its releases: whom they followed, and whom to charge. */
public final class LockProfile {
  private final HoldLedger ledger = new HoldLedger();
  private final AtomicInteger waiting = new AtomicInteger();

  // The lock itself guards the fields below.

  /** The wait with which the present hold began. */
  private @Nullable Wait holdersWait;

  /** Where the holder is about to release, if it has said. */
  private @Nullable String holderSite;

  private @Nullable Thread releasedBy;
  private @Nullable String releasedAtSite;
  private long releasedAt;

  /** Releases since a waiter last got the lock. All but the last were to a barging thread. */
  private long releases;

  /** The calling thread starts to wait. {@code timeoutNanos} is negative if it has no limit. */
  public Wait begin(Measurement measurement, long timeoutNanos) {
    return new Wait(measurement, timeoutNanos);
  }

  /** Has waiters charge the present hold to {@code site}. The caller holds the lock. */
  public void nameHolder(String site) {
    holderSite = site;
  }

  /**
   * Called by the holder just before it releases a lock that it took at {@code lockSite}. Returns
   * the measurement, if any, that must be told once the lock is free.
   */
  public @Nullable Measurement releasing(@Nullable String lockSite) {
    String site = holderSite == null ? lockSite : holderSite;
    holderSite = null;
    boolean awaited = waiting.get() > 0;
    if (awaited) {
      noteRelease(site);
    } else {
      forgetRelease();
    }
    if (site != null && (awaited || ledger.hasUnpaidTime())) {
      ledger.released(site, awaited ? releasedAt : System.nanoTime());
    }
    // A monitor that is left by an exception is released first, and may have a new holder by now.
    Wait finished = holdersWait;
    if (finished == null || finished.thread != Thread.currentThread()) {
      return null;
    }
    holdersWait = null;
    return finished.measurement;
  }

  private void noteRelease(@Nullable String site) {
    // A reference store can cost a fence in the collector's barrier.
    if (releasedBy != Thread.currentThread()) {
      releasedBy = Thread.currentThread();
    }
    if (releasedAtSite != site) {
      releasedAtSite = site;
    }
    releasedAt = System.nanoTime();
    releases++;
  }

  /** So that a lock which nobody waits for keeps no thread alive. */
  private void forgetRelease() {
    releasedBy = null;
    releases = 0;
  }

  /** One wait for this lock. */
  public final class Wait implements WaitListener {
    private final Thread thread = Thread.currentThread();
    private final Measurement measurement;
    private final long timeoutNanos;
    private final HoldLedger.Release firstRelease = ledger.nextRelease();
    private final long arrivedAt = System.nanoTime();

    private Wait(Measurement measurement, long timeoutNanos) {
      this.measurement = measurement;
      this.timeoutNanos = timeoutNanos;
      waiting.incrementAndGet();
    }

    @Override
    public void parked(long nanos) {
      measurement.parked(nanos);
    }

    @Override
    public void ended(Outcome outcome, @Nullable Thread owner) {
      waiting.decrementAndGet();
      if (outcome == Outcome.FAILED) {
        return;
      }
      long chargedUntil = ledger.charge(measurement, firstRelease, arrivedAt);
      if (outcome != Outcome.ACQUIRED) {
        ledger.chargeToNextRelease(measurement, System.nanoTime() - chargedUntil);
        measurement.gaveUp(outcome == Outcome.INTERRUPTED, timeoutNanos, owner);
        return;
      }
      Thread previous = releasedBy;
      if (previous != null) {
        measurement.follows(previous, releasedAtSite, releasedAt, releases - 1);
        forgetRelease();
      }
      measurement.acquired();
      holdersWait = this;
    }
  }
}
