package io.queuelock.agent.internal.gate;

import io.queuelock.jfr.internal.measure.LockProfile;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.locks.internal.handoff.HandoffLock;
import io.queuelock.locks.internal.handoff.LockSettings;
import io.queuelock.locks.internal.handoff.StateWord;
import io.queuelock.locks.internal.waiting.Waiter;
import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The queue lock of one contended object. It decides order and never safety, so when anything goes
 * wrong with it, it is retired and the next contention makes another.
 *
 * <p>It is made while some thread holds the object by a {@link Slot}'s mark. Whoever takes the gate
 * first then waits for that mark to go.
 */
final class Gate implements StateWord {
  private static final AtomicIntegerFieldUpdater<Gate> STATE =
      AtomicIntegerFieldUpdater.newUpdater(Gate.class, "state");

  private final HandoffLock lock;
  private final LockProfile profile = new LockProfile();
  private final WeakReference<Object> monitor;
  private final int hash;
  private final Slot slot;
  private volatile int state;

  /** Set by a bare write, which works when the stack is too full for a call. */
  private volatile boolean retired;

  /** The object is waited on by code that is not rewritten, so nobody takes this gate any more. */
  private volatile boolean open;

  /** Holds the gate, and waits for the mark to go. */
  private volatile @Nullable GateWaiter afterMark;

  // Written by the owner, whose release pairs with the next owner's acquire. isMine needs no order,
  // since only a thread itself writes or clears its own name. Waiters read them unguarded, to guess
  // why they are kept waiting.
  private @Nullable Thread owner;
  private @Nullable String site;
  private int holds;
  private int entries;

  /** When a waiter last took the owner's stack trace. A race only repeats that. */
  long probedAt = System.nanoTime();

  Gate(Object monitor, int hash, Slot slot, LockSettings settings) {
    lock = new HandoffLock(settings);
    this.monitor = new WeakReference<>(monitor);
    this.hash = hash;
    this.slot = slot;
  }

  @Override
  public int state() {
    return state;
  }

  @Override
  public void setState(int value) {
    state = value;
  }

  @Override
  public boolean compareAndSetState(int expected, int value) {
    return STATE.compareAndSet(this, expected, value);
  }

  boolean guards(Object candidate) {
    return monitor.get() == candidate && !retired;
  }

  boolean isMine() {
    return owner == Thread.currentThread();
  }

  /** Takes the gate if that needs no wait. */
  boolean tryEnter(String site, int count) {
    if (isMine()) {
      holds += count;
      return true;
    }
    if (open || lock.isLocked(this) || isMarked()) {
      return false;
    }
    try {
      boolean acquired = lock.tryAcquireInTurn(this);
      if (acquired) {
        own(site, count);
      }
      return acquired;
    } catch (VirtualMachineError exhausted) {
      // The gate may be taken with no owner, and then no waiter could tell that it is abandoned.
      retired = true;
      throw exhausted;
    }
  }

  private void own(String site, int count) {
    owner = Thread.currentThread();
    holds = count;
    entries++;
    if (this.site != site) {
      this.site = site;
    }
  }

  /** Waits for the gate, until it is held or the waiter has found a reason to bypass it. */
  void await(GateWaiter waiter) {
    try {
      Measurement measured = waiter.measurement();
      LockProfile.Wait wait = measured == null ? null : profile.begin(measured, -1);
      waiter.reportTo(wait);
      boolean holdsGate = lock.acquire(this, waiter);
      boolean entered = holdsGate && awaitUnmarked(waiter);
      if (wait != null) {
        wait.leave(holdsGate);
      }
      waiter.leftGate(entered);
      if (entered) {
        own(waiter.site(), 1);
      } else if (holdsGate) {
        release(null);
      }
    } catch (VirtualMachineError exhausted) {
      retired = true;
      throw exhausted;
    }
  }

  private boolean awaitUnmarked(GateWaiter waiter) {
    if (!isMarked()) {
      return true;
    }
    afterMark = waiter;
    boolean goOn = true;
    while (goOn && isMarked()) {
      goOn = waiter.pause();
    }
    afterMark = null;
    return goOn;
  }

  /** The thread that held the object by the mark hands over to the gate's first owner. */
  void succeedMark(long mark) {
    GateWaiter successor = afterMark;
    if (successor != null && slot.markSite() != null) {
      successor.noteMarkRelease(slot.markSite());
      profile.noteOutsideRelease(slot.markSite());
    }
    slot.erase(mark);
    Waiter.wake(afterMark);
  }

  /** Has this hold's end reported. The caller owns the gate. */
  void reportOnExit(Measurement wait) {
    profile.reportOnRelease(wait);
  }

  private void release(@Nullable String heldAt) {
    Measurement finished = profile.releasing(heldAt);
    lock.release(this);
    if (finished != null) {
      finished.released();
    }
  }

  /** Gives up one hold. The caller owns the gate. */
  void exit() {
    if (holds > 1) {
      holds--;
    } else {
      exitAll();
    }
  }

  /** Gives up every hold, and returns their number. The caller owns the gate. */
  int exitAll() {
    int count = holds;
    owner = null;
    try {
      release(site);
    } catch (VirtualMachineError exhausted) {
      retired = true;
    }
    return count;
  }

  private boolean isMarked() {
    return Slot.isFor(slot.mark(), hash);
  }

  /** The thread that waiters are waiting for, as far as can be told. */
  @Nullable Thread holder() {
    long mark = slot.mark();
    return Slot.isFor(mark, hash) ? slot.marker(mark) : owner;
  }

  @Nullable String holderSite() {
    return isMarked() ? slot.markSite() : site;
  }

  /** Equal values mean that one hold has lasted from one call to the other. */
  long holdStamp() {
    long mark = slot.mark();
    return Slot.isFor(mark, hash) ? mark : ~(long) entries;
  }

  /**
   * Called with the monitor by a thread that bypassed the gate. If the hold that it waited for
   * still stands, that hold is not backed by the monitor.
   */
  void recover(Bypass reason, long stamp) {
    if (stamp != holdStamp()) {
      return;
    }
    Thread holder = holder();
    Thread.State state = holder == null ? Thread.State.TERMINATED : holder.getState();
    if (reason == Bypass.HIDDEN_WAIT && holder != null && state != Thread.State.RUNNABLE) {
      open = true;
    } else if ((reason == Bypass.OWNER_DIED || reason == Bypass.STALLED)
        && (isMarked() || lock.isLocked(this))
        && state != Thread.State.BLOCKED) {
      slot.erase(stamp);
      retired = true;
    }
  }

  /** Returns whether the gate is out of use. Waiters that raced with this go to the monitor. */
  boolean retireIfUnneeded(boolean dropIdle) {
    boolean idle = !open && !lock.isLocked(this) && !lock.hasQueuedThreads();
    if ((dropIdle && idle) || monitor.get() == null) {
      retired = true;
    }
    return retired;
  }

  int hash() {
    return hash;
  }

  boolean isOpen() {
    return open;
  }

  boolean isRetired() {
    return retired;
  }

  int crowd() {
    return lock.queueLength();
  }

  LockSettings settings() {
    return lock.settings();
  }
}
