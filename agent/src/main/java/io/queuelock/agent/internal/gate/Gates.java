package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes threads wait for a monitor in a queue lock.
 *
 * <p>A thread holds an object by a {@link Slot}'s mark, by a {@link Gate}, or by neither. Each
 * method finds out which, so leaving is always safe, whatever happened on entry. The table has a
 * fixed size and refers to no object strongly.
 */
public final class Gates implements Monitors {
  private static final int HINT_COUNT = 1024;

  /**
   * The gate that each site last found contended. It knows its object's hash, for which HotSpot
   * needs a call into the VM once the object has been contended.
   *
   * <p>The plain write in {@link #enterSlowly} races with the plain read in {@link #hashOf}. The
   * reader relies only on the gate's final fields, and checks that the gate is its object's.
   */
  private static final @Nullable Gate[] HINTS = new Gate[HINT_COUNT];

  private final Function<String, LockSettings> settingsBySite;
  private final Profiler profiler;
  private final long stallNanos;

  /** An object has one gate, with the settings of the site that first had to wait for it. */
  public Gates(Function<String, LockSettings> settingsBySite, Profiler profiler, long stallNanos) {
    this.settingsBySite = settingsBySite;
    this.profiler = profiler;
    this.stallNanos = stallNanos;
  }

  /** Runs a contended entry once, so that none of its classes is first needed on a full stack. */
  public static void warmUp(LockSettings settings) {
    Object monitor = new Object();
    Slot slot = new Slot();
    slot.claim(0, null);
    Gate gate = slot.gateFor(monitor, 0, settings);
    GateWaiter stalled = GateWaiter.pass(gate, monitor, "", 1, Profiler.NONE);
    if (stalled != null) {
      stalled.entered();
    }
    UngatedHold.end(monitor, 0, false);
    OwnerProbe.mayBeWaitingOn(monitor, Thread.currentThread());
    QueueLockThreads.isInterrupted();
  }

  @Override
  public @Nullable Object enter(Object monitor, String site) {
    int hash = hashOf(monitor, site);
    Slot slot = Slot.of(hash);
    if (slot.mark() == Slot.UNMARKED && slot.isQuiet()) {
      claim(slot, hash, site);
      return null;
    }
    return tryEnter(monitor, hash, slot, site, 1) ? null : enterSlowly(monitor, hash, slot, site);
  }

  private boolean tryEnter(Object monitor, int hash, Slot slot, String site, int holds) {
    long mark = slot.mark();
    if (Slot.isMine(mark, hash)) {
      slot.setHolds(mark, Slot.holds(mark) + holds);
      return true;
    }
    Gate gate = slot.find(monitor);
    if (gate != null) {
      return gate.tryEnter(site, holds);
    }
    if (mark == Slot.UNMARKED) {
      claim(slot, hash, site);
      slot.setHolds(Slot.singleHold(hash), holds);
      return true;
    }
    return false;
  }

  private void claim(Slot slot, int hash, String site) {
    slot.claim(hash, profiler.isRecording() ? site : null);
  }

  private @Nullable Object enterSlowly(Object monitor, int hash, Slot slot, String site) {
    LockSettings settings = settingsBySite.apply(site);
    Gate gate = slot.gateFor(monitor, hash, settings);
    if (HINTS[hintIndex(site)] != gate) {
      HINTS[hintIndex(site)] = gate;
    }
    if (gate.tryEnter(site, 1)) {
      return null;
    }
    // A thread that has the monitor must not queue: the gate's owner may be blocked on it.
    if (gate.isOpen() || Thread.holdsLock(monitor)) {
      profiler.bypassed(site, settings.algorithm());
      return null;
    }
    return GateWaiter.pass(gate, monitor, site, stallNanos, profiler);
  }

  @Override
  public void entered(Object receipt) {
    ((GateWaiter) receipt).entered();
  }

  @Override
  public void exit(Object monitor, String site) {
    int hash = hashOf(monitor, site);
    Slot slot = Slot.of(hash);
    long mark = slot.mark();
    if (mark == Slot.singleHold(hash) && slot.isQuiet()) {
      slot.setHolds(mark, 0);
    } else {
      exitSlowly(monitor, hash, slot, mark);
    }
  }

  private void exitSlowly(Object monitor, int hash, Slot slot, long mark) {
    if (Slot.isMine(mark, hash)) {
      int holds = Slot.holds(mark);
      if (holds > 1) {
        slot.setHolds(mark, holds - 1);
      } else {
        unmark(monitor, slot, mark);
      }
      return;
    }
    Gate gate = slot.find(monitor);
    if (gate != null && gate.isMine()) {
      gate.exit();
    } else if (profiler.isRecording()) {
      UngatedHold.end(monitor, hash, false);
    }
  }

  @Override
  public int beforeWait(Object monitor) {
    int hash = System.identityHashCode(monitor);
    Slot slot = Slot.of(hash);
    long mark = slot.mark();
    if (Slot.isMine(mark, hash)) {
      unmark(monitor, slot, mark);
      return Slot.holds(mark);
    }
    Gate gate = slot.find(monitor);
    if (gate != null && gate.isMine()) {
      return gate.exitAll();
    }
    if (profiler.isRecording()) {
      UngatedHold.end(monitor, hash, true);
    }
    return 0;
  }

  /** The caller holds the monitor, so it may try for the gate but never queue for it. */
  @Override
  public void afterWait(Object monitor, int holds, String site) {
    int hash = hashOf(monitor, site);
    tryEnter(monitor, hash, Slot.of(hash), site, holds);
  }

  private static void unmark(Object monitor, Slot slot, long mark) {
    Gate gate = slot.find(monitor);
    if (gate == null) {
      slot.setHolds(mark, 0);
    } else {
      gate.succeedMark(mark);
    }
  }

  private static int hashOf(Object monitor, String site) {
    Gate hint = HINTS[hintIndex(site)];
    return hint != null && hint.guards(monitor) ? hint.hash() : System.identityHashCode(monitor);
  }

  private static int hintIndex(String site) {
    return site.hashCode() & (HINT_COUNT - 1);
  }
}
