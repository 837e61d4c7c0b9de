package io.queuelock.agent.internal.gate;

import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.Profiler;
import org.jspecify.annotations.Nullable;

/**
 * {@code lock=jdk}: threads wait on the JVM's monitor, and are only timed.
 *
 * <p>While a recording runs, a holder marks the object's {@link Slot} from inside the monitor. An
 * entry is contended if it finds another thread's mark. That misses an entry which races with the
 * marking, and one whose slot was marked for another object meanwhile.
 */
public final class MeasuredMonitors implements Monitors {
  private final Profiler profiler;

  private record Entry(int hash, String site, @Nullable Measurement measured) {}

  public MeasuredMonitors(Profiler profiler) {
    this.profiler = profiler;
  }

  @Override
  public @Nullable Object enter(Object monitor, String site) {
    if (!profiler.isRecording()) {
      return null;
    }
    int hash = System.identityHashCode(monitor);
    Slot slot = Slot.of(hash);
    long mark = slot.mark();
    Measurement wait = null;
    if (Slot.isFor(mark, hash) && !Slot.isMine(mark, hash)) {
      wait = profiler.begin(site, null, LockKind.MONITOR, monitor);
      if (wait != null) {
        wait.waitsFor(slot.marker(mark), slot.markSite());
      }
    }
    return new Entry(hash, site, wait);
  }

  @Override
  public void entered(Object receipt) {
    Entry entry = (Entry) receipt;
    if (entry.measured != null) {
      entry.measured.acquired();
      UngatedHold.begin(entry.hash, entry.measured);
    }
    addHolds(entry.hash, 1, entry.site);
  }

  private static void addHolds(int hash, int holds, String site) {
    Slot slot = Slot.of(hash);
    long mark = slot.mark();
    if (Slot.isMine(mark, hash)) {
      slot.setHolds(mark, Slot.holds(mark) + holds);
    } else {
      slot.claim(hash, site);
      slot.setHolds(Slot.singleHold(hash), holds);
    }
  }

  /** A mark that outlives its recording is wiped by that thread's or the next holder's entry. */
  @Override
  public void exit(Object monitor, String site) {
    if (profiler.isRecording()) {
      int hash = System.identityHashCode(monitor);
      Slot slot = Slot.of(hash);
      long mark = slot.mark();
      boolean mine = Slot.isMine(mark, hash);
      if (mine && Slot.holds(mark) > 1 && Thread.holdsLock(monitor)) {
        slot.setHolds(mark, Slot.holds(mark) - 1);
      } else if (mine) {
        // The next holder may be marking the slot already.
        slot.erase(mark);
      }
      UngatedHold.end(monitor, hash, false);
    }
  }

  @Override
  public int beforeWait(Object monitor) {
    if (!profiler.isRecording()) {
      return 0;
    }
    int hash = System.identityHashCode(monitor);
    Slot slot = Slot.of(hash);
    long mark = slot.mark();
    UngatedHold.end(monitor, hash, true);
    if (!Slot.isMine(mark, hash)) {
      return 0;
    }
    slot.erase(mark);
    return Slot.holds(mark);
  }

  @Override
  public void afterWait(Object monitor, int holds, String site) {
    if (profiler.isRecording()) {
      addHolds(System.identityHashCode(monitor), holds, site);
    }
  }
}
