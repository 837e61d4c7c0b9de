package io.queuelock.jfr.internal.snapshot;

import io.queuelock.jfr.internal.event.SnapshotEvent;
import java.util.function.Supplier;
import java.util.function.Consumer;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.List;
import org.jspecify.annotations.Nullable;
import io.queuelock.jfr.internal.measure.Daemons;
/** Takes snapshots on a thread of its own, for as long as any recording runs. */
public final class Snapshots {
  private final ThreadFacts facts;
  private final Supplier<List<? extends TimedWait>> openWaits;
  private final Consumer<String> warn;

  /** Null while no recording runs. Its thread ends when it finds another here. */
  private volatile @Nullable SnapshotTaker current;

  public Snapshots(
      ThreadFacts facts, Supplier<List<? extends TimedWait>> openWaits, Consumer<String> warn) {
    this.facts = facts;
    this.openWaits = openWaits;
    this.warn = warn;
  }

  /** Calls must not overlap. A JVM without the module java.management gets no snapshots. */
  public void setRecording(boolean recording) {
    if (!recording) {
      current = null;
    } else if (current == null && ModuleLayer.boot().findModule("java.management").isPresent()) {
      SnapshotTaker taker = new SnapshotTaker(facts, openWaits);
      current = taker;
      Daemons.start("queuelock-snapshots", () -> run(taker));
    }
  }

  /** Older chunks may be dropped, so each must spell out its own stacks. */
  public void beginChunk() {
    SnapshotTaker taker = current;
    if (taker != null) {
      taker.beginChunk();
    }
  }

  private void run(SnapshotTaker taker) {
    Pace pace = new Pace();
    long last = System.nanoTime();
    while (current == taker) {
      long start = System.nanoTime();
      try {
        if (new SnapshotEvent().isEnabled()) {
          taker.take(start - last);
        }
      } catch (VirtualMachineError exhausted) {
        // A full heap passes, and only this snapshot is lost.
      } catch (RuntimeException | LinkageError failed) {
        warn.accept("Cannot take snapshots (" + failed + "), so this recording names no holders.");
        return;
      }
      last = start;
      long gap = pace.gapAfter(System.nanoTime() - start, ThreadLocalRandom.current().nextDouble());
      Daemons.pause(TimeUnit.NANOSECONDS.toMillis(gap));
    }
  }
}
