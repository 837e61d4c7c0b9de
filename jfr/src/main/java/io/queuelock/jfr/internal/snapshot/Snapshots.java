package io.queuelock.jfr.internal.snapshot;

import io.queuelock.jfr.internal.measure.Daemons;
import java.util.List;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Takes snapshots on a thread of its own, for as long as any recording runs. */
public final class Snapshots {
  private final ThreadFacts facts;
  private final Supplier<List<? extends TimedWait>> openWaits;
  private final Consumer<String> warn;

  /** Null while no recording runs. The thread ends when it finds another here than its own. */
  private volatile @Nullable Object run;

  /** Null until the thread has made it, since that loads the module java.management. */
  private volatile @Nullable SnapshotTaker taker;

  public Snapshots(
      ThreadFacts facts, Supplier<List<? extends TimedWait>> openWaits, Consumer<String> warn) {
    this.facts = facts;
    this.openWaits = openWaits;
    this.warn = warn;
  }

  /** Calls must not overlap. A JVM without the module java.management gets no snapshots. */
  public void setRecording(boolean recording) {
    if (!recording) {
      run = null;
      taker = null;
    } else if (run == null && ModuleLayer.boot().findModule("java.management").isPresent()) {
      Object own = new Object();
      run = own;
      Daemons.start("queuelock-snapshots", () -> attempt(() -> takeWhileCurrent(own)));
    }
  }

  /** A recording's last snapshot shows who is still waiting. Call it at each end of a chunk. */
  public void markChunk() {
    SnapshotTaker current = taker;
    if (current != null) {
      attempt(current::endChunk);
    }
  }

  private void takeWhileCurrent(Object own) {
    SnapshotTaker made = new SnapshotTaker(facts, openWaits);
    Pace pace = new Pace();
    while (run == own) {
      taker = made;
      long start = System.nanoTime();
      try {
        made.take(pace.quietGap(ThreadLocalRandom.current().nextDouble()));
      } catch (VirtualMachineError exhausted) {
        // A full heap passes, and only this snapshot is lost.
      }
      long gap = pace.gapAfter(System.nanoTime() - start, ThreadLocalRandom.current().nextDouble());
      Daemons.pause(TimeUnit.NANOSECONDS.toMillis(gap));
    }
  }

  private void attempt(Runnable snapshots) {
    try {
      snapshots.run();
    } catch (RuntimeException | LinkageError | VirtualMachineError failed) {
      taker = null;
      warn.accept("Cannot take snapshots (" + failed + "), so this recording may name no holders.");
    }
  }
}
