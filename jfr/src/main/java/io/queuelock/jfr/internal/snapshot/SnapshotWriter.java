package io.queuelock.jfr.internal.snapshot;

import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.jfr.internal.event.SnapshotEvent;
import io.queuelock.jfr.internal.event.SnapshotFrameEvent;
import io.queuelock.jfr.internal.event.SnapshotThreadEvent;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;

/** Writes snapshots as events. */
final class SnapshotWriter {
  private static final int MOST_STACKS_KEPT = 20_000;
  private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

  /** One file may span several runs of the thread that takes snapshots. */
  private static final AtomicLong NUMBERS = new AtomicLong();

  /** The ids of the stacks that the current chunk has. */
  private final Set<Long> written = new HashSet<>();

  void forgetStacks() {
    written.clear();
  }

  void write(SnapshotEvent snapshot, List<ThreadState> sample) {
    if (written.size() > MOST_STACKS_KEPT) {
      forgetStacks();
    }
    snapshot.snapshot = NUMBERS.incrementAndGet();
    snapshot.threads = sample.size();
    for (ThreadState thread : sample) {
      SnapshotThreadEvent event = new SnapshotThreadEvent();
      event.snapshot = snapshot.snapshot;
      event.threadName = thread.thread.getName();
      event.threadId = thread.id;
      event.weight = (float) thread.weight;
      event.state = thread.state;
      event.stack = write(thread.stack);
      event.waitTime = thread.waitNanos;
      event.lockClassName = thread.lockClassName;
      event.lockId = thread.lockId;
      event.ownerId = thread.ownerId;
      event.ownerName = thread.ownerName;
      event.timedSite = thread.site == null ? null : thread.site.name();
      event.timedKind = thread.site == null ? null : thread.site.kind();
      event.commit();
    }
    snapshot.commit();
  }

  /** A stack's id is a hash of its frames, so that it is the same in every chunk. */
  private long write(List<StackTraceElement> topFirst) {
    long caller = 0;
    for (int index = topFirst.size() - 1; index >= 0; index--) {
      StackTraceElement frame = topFirst.get(index);
      long id = mix(mix(caller, frame.getClassName().hashCode()), frame.getMethodName().hashCode());
      id = mix(id, frame.getLineNumber());
      if (written.add(id)) {
        SnapshotFrameEvent event = new SnapshotFrameEvent();
        event.stack = id;
        event.caller = caller;
        event.frame = CodeNames.siteOf(frame);
        event.commit();
      }
      caller = id;
    }
    return caller;
  }

  private static long mix(long hash, int value) {
    long product = (hash + value) * ODD_MULTIPLIER;
    return product ^ (product >>> Integer.SIZE);
  }
}
