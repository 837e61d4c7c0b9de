package io.queuelock.jfr.internal.measure;

import io.queuelock.locks.internal.waiting.WaitListener;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicInteger;
import org.jspecify.annotations.Nullable;

/**
 * What the recorded waits for one lock learn of its releases: whom each wait followed, how long the
 * handoff took, and when the hold that followed it ended.
 *
 * <p>A monitor's release is noted while it is still held, and so is ordered by the monitor. A
 * lock's is noted just after it is free, and may race with the next holder. The plain fields then
 * cost a figure at worst, since each reference is read once before it is used.
 */
public final class LockProfile {
  private final AtomicInteger waiting = new AtomicInteger();
  private final boolean isMonitor;

  // These are the waits with which the last two holds began, until their releases are noted.
  private @Nullable Wait holder;
  private @Nullable Wait holderBefore;

  /** Weak, since a thread keeps its class loader alive. */
  private @Nullable WeakReference<Thread> releasedBy;

  private long releasedAt;

  // Releases are numbered while any thread waits. These are the latest, the latest at which the
  // clock was read, and the latest after which a waiter got the lock.
  private long releases;
  private long timedRelease;
  private long handedOver;

  public LockProfile(boolean isMonitor) {
    this.isMonitor = isMonitor;
  }

  /**
   * The calling thread starts to wait.
   *
   * @param timeoutNanos negative if it has no limit
   * @param shared whether other threads may hold the lock beside it, so that its hold is not timed
   */
  public Wait begin(Measurement measurement, long timeoutNanos, boolean shared) {
    return new Wait(measurement, timeoutNanos, shared);
  }

  /** Tells that no release needs to be heard of, until another wait begins. */
  public boolean isIdle() {
    return waiting.get() == 0 && holder == null && holderBefore == null;
  }

  /**
   * The calling thread ends a hold. Returns the wait that began it, which must be told once the
   * release is complete.
   *
   * @param wakesWaiter whether a waiter sleeps until this release. Otherwise the clock is not read
   *     for a thread that releases again and again, since that would cost more than its holds.
   * @param weight how many releases this one stands for, if only a sample is reported
   */
  public @Nullable Measurement releasing(boolean wakesWaiter, int weight) {
    Thread current = Thread.currentThread();
    if (waiting.get() > 0) {
      WeakReference<Thread> last = releasedBy;
      boolean again = last != null && last.refersTo(current);
      if (!again) {
        releasedBy = new WeakReference<>(current);
      }
      // The first release after a handoff follows no overtake, so it is never scaled up.
      releases += releases == handedOver ? 1 : weight;
      if (wakesWaiter || (!again && weight == 1)) {
        releasedAt = System.nanoTime();
        timedRelease = releases;
      }
    }
    Wait own = holder;
    if (own != null && own.thread == current) {
      holder = null;
    } else {
      own = holderBefore;
      if (own == null || own.thread != current) {
        return null;
      }
      holderBefore = null;
    }
    return own.endHold();
  }

  /** One wait for this lock. */
  public final class Wait implements WaitListener {
    private final Measurement measurement;
    private final long timeoutNanos;
    private final boolean shared;
    private final Thread thread = Thread.currentThread();
    private final long releasesBefore = releases;

    private @Nullable Thread seenOwner;
    private long seenAt;
    private boolean inJdk;
    private long inJdkSince;
    private boolean holdEnded;

    private Wait(Measurement measurement, long timeoutNanos, boolean shared) {
      this.measurement = measurement;
      this.timeoutNanos = timeoutNanos;
      this.shared = shared;
      if (shared) {
        measurement.shared();
      }
      waiting.incrementAndGet();
    }

    /** A spinning waiter can get the lock before the release is noted, so it notes what it saw. */
    public void sawOwner(Thread owner) {
      seenOwner = owner;
      seenAt = System.nanoTime();
    }

    /** From now on the thread waits in the JDK's code or the JVM's, which counts as asleep. */
    public void reachedJdk() {
      inJdk = true;
      inJdkSince = System.nanoTime();
    }

    /** Tells whether the lock has been released since this wait began. */
    boolean sawRelease() {
      return releases != releasesBefore;
    }

    @Override
    public void parked(long nanos) {
      measurement.parked(nanos);
    }

    @Override
    public void ended(Outcome outcome, @Nullable Thread owner) {
      waiting.decrementAndGet();
      try {
        long now = System.nanoTime();
        if (inJdk) {
          measurement.parked(now - inJdkSince);
        }
        if (outcome == Outcome.ACQUIRED) {
          acquired(now);
        } else if (outcome == Outcome.FAILED) {
          measurement.discard();
        } else {
          measurement.gaveUp(outcome == Outcome.INTERRUPTED, timeoutNanos, owner);
        }
      } catch (VirtualMachineError exhausted) {
        // The caller may have the lock by now, and must not throw. The wait is lost.
        measurement.discard();
      }
    }

    private void acquired(long now) {
      long latest = releases;
      WeakReference<Thread> releaser = releasedBy;
      Thread previous = releaser == null || !sawRelease() ? null : releaser.get();
      if (!inJdk && seenOwner != null) {
        measurement.follows(seenOwner);
        measurement.handedOverAt(seenAt);
      } else if (previous != null) {
        measurement.follows(previous);
        // A lock's handoff begins with the release that woke the waiter, whoever went first
        // meanwhile.
        if (!isMonitor || timedRelease == latest) {
          measurement.handedOverAt(releasedAt);
        }
      }
      measurement.overtaken(latest - Math.max(handedOver, releasesBefore) - 1);
      handedOver = latest;

      measurement.acquired(now);
      if (shared) {
        measurement.released(false);
      } else {
        Wait before = holder;
        holderBefore = before == null || before.holdEnded ? null : before;
        holder = this;
      }
    }

    private @Nullable Measurement endHold() {
      if (holdEnded) {
        return null;
      }
      holdEnded = true;
      measurement.releasing();
      return measurement;
    }
  }
}
