package io.queuelock.agent.internal.gate;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/** What was thrown inside a gate's queue. Entering a monitor throws nothing, so it ends up here. */
public final class GateErrors {
  private final AtomicLong count = new AtomicLong();
  private volatile @Nullable Throwable first;

  /** A full stack or heap is no fault of the gate's, and shows as a bypass in a recording. */
  void add(Throwable thrown) {
    if (!(thrown instanceof VirtualMachineError) && count.getAndIncrement() == 0) {
      first = thrown;
    }
  }

  public long count() {
    return count.get();
  }

  /** Returns the first error, once. It is logged by a thread that holds no lock. */
  public @Nullable Throwable takeFirst() {
    Throwable thrown = first;
    if (thrown != null) {
      first = null;
    }
    return thrown;
  }
}
