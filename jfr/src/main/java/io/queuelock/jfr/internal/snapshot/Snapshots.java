package io.queuelock.jfr.internal.snapshot;

import io.queuelock.jfr.internal.event.SnapshotEvent;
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

  /** Null while no recording runs. Its thread ends when it finds another here. */
  private volatile @Nullable SnapshotWriter current;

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
      SnapshotWriter writer = new SnapshotWriter();
      current = writer;
      Daemons.start("queuelock-snapshots", () -> run(writer));
    }
  }

  /** Older chunks may be dropped, so each must spell out its own stacks. */
  public void beginChunk() {
    SnapshotWriter writer = current;
    if (writer != null) {
      writer.beginChunk();
    }
  }

  private void run(SnapshotWriter writer) {
    try {
      takeWhileCurrent(writer);
    } catch (RuntimeException | LinkageError failed) {
      warn.accept("Cannot take snapshots (" + failed + "), so this recording names no holders.");
    }
  }

  private void takeWhileCurrent(SnapshotWriter writer) {
    long last = System.nanoTime();
    SnapshotTaker taker = new SnapshotTaker(facts, openWaits, writer);
    Pace pace = new Pace();
    while (current == writer) {
      long start = System.nanoTime();
      try {
        if (new SnapshotEvent().isEnabled()) {
          taker.take(start - last, pace.quietGap(ThreadLocalRandom.current().nextDouble()));
        }
      } catch (VirtualMachineError exhausted) {
        // A full heap passes, and only this snapshot is lost.
      }
      last = start;
      long gap = pace.gapAfter(System.nanoTime() - start, ThreadLocalRandom.current().nextDouble());
      Daemons.pause(TimeUnit.NANOSECONDS.toMillis(gap));
    }
  }
}
