package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import io.queuelock.jfr.internal.measure.MonitorWait;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.handoff.WaitQueue.Place;
import io.queuelock.locks.internal.waiting.VirtualThreads;
import io.queuelock.locks.internal.waiting.Waiter;
import org.jspecify.annotations.Nullable;

/** One thread's timed way through a {@link Gate} and into its monitor. */
final class Entry implements Token {

  /** Each poll of the lease takes its cache line from the holder, so polls are spaced out. */
  private static final long POLL_NANOS = 2_000;

  private static final int POLLS_BEFORE_QUEUEING = 2;

  /** This many releases between two polls mean that a running thread is saturating the monitor. */
  private static final int BUSY_RELEASES = 4;

  /**
   * This many nested calls, once compiled, take about twice the stack that the queue's code needs
   * while it is interpreted.
   */
  private static final int SPARE_FRAMES = 160;

  private final Monitors monitors;
  private final Gate gate;
  private final String site;
  private final int switchNumber;

  /** Only a sample of the entries is timed, and this one stands for this many. */
  private final int weight;

  /** Whether the monitor was seen to be taken. */
  private boolean contended;

  private final long arrivedAt = System.nanoTime();
  private @Nullable MonitorWait wait;
  private @Nullable GateQueue headOf;
  private @Nullable Bypass bypass;

  Entry(Monitors monitors, Gate gate, String site, int switchNumber, int weight) {
    this.monitors = monitors;
    this.gate = gate;
    this.site = site;
    this.switchNumber = switchNumber;
    this.weight = weight;
  }

  /**
   * Returns when the thread is to go to the monitor. {@code seenTaken} says that it has to wait.
   */
  Entry enter(Object monitor, @Nullable GateQueue queue, boolean seenTaken) {
    contended = seenTaken;
    if (weight == 1) {
      wait = monitors.meter.begin(gate, monitor, site, queue != null);
    }
    if (queue != null) {
      awaitTurn(queue, queue.madeUnder.stallNanos());
    }
    if (wait != null) {
      wait.reachedMonitor(queue != null);
    }
    return this;
  }

  /** Returns when it is this thread's turn to go to the monitor, or it has to bypass the queue. */
  void awaitTurn(GateQueue queue, long stallNanos) {
    try {
      QueueLockThreads.repairVirtualThreadState();
      if (Pinning.ALWAYS && VirtualThreads.isVirtual(Thread.currentThread())) {
        bypass = Bypass.PINNED;
      } else {
        awaitTurn(queue, new GateWaiter(gate, queue, stallNanos));
      }
    } catch (RuntimeException | Error thrown) {
      // Entering a monitor throws nothing of its own, so only Thread.stop gets through.
      if (thrown.getClass().getName().equals("java.lang.ThreadDeath")) {
        if (wait != null) {
          wait.discard();
        }
        throw thrown;
      }
      bypass = Bypass.GATE_FAILED;
      monitors.errors.add(thrown);
    }
  }

  private void awaitTurn(GateQueue queue, GateWaiter waiter) {
    boolean adaptive = queue.settings.handoff() == Handoff.ADAPTIVE;
    Place place = null;
    try {
      waiter.reportTo(wait == null ? null : wait.listener);
      if (adaptive && spinToBarge(waiter)) {
        return;
      }
      requireStack(SPARE_FRAMES);
      if (monitors.totals != null) {
        monitors.totals.noteQueued();
      }
      place = queue.line.newPlace(waiter);
      contended |= gate.hasQueuedThreads();
      if (place.awaitHead()) {
        queue.becameHead(waiter.nanoTime());
        if (adaptive) {
          if (gate.hasDropped(queue)) {
            // The queue was dropped, so arrivals no longer defer to its head. It leaves at once,
            // or every thread behind it would wait out its patience too.
            return;
          }
          watchLease(queue, waiter);
        }
        queue.headAtMonitor = place;
        headOf = queue;
      } else {
        bypass = waiter.bypass;
        if (bypass == Bypass.STALLED && gate.queue == queue) {
          // The head may have been lost to an error. All who wait behind it stall together.
          gate.queue = null;
        }
      }
    } finally {
      waiter.finish();
      if (place != null && headOf == null) {
        place.leave();
      }
    }
  }

  /**
   * Throws StackOverflowError now if the stack is nearly full. Later the thread would have a place
   * in the queue, and no stack with which to give it up.
   */
  private static void requireStack(int frames) {
    if (frames > 0) {
      requireStack(frames - 1);
    }
  }

  /** A short hold ends sooner than a thread can get through the queue. */
  private boolean spinToBarge(Waiter waiter) {
    if (waiter.isSpinningBriefly() && !gate.hasQueuedThreads()) {
      for (int polls = 0; polls < POLLS_BEFORE_QUEUEING; polls++) {
        waiter.backOff(POLL_NANOS);
        if (gate.tryLease()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Returns once the lease is this thread's, or nothing is to be gained by watching it. */
  private void watchLease(GateQueue queue, GateWaiter waiter) {
    int releases;
    do {
      int before = gate.releases();
      waiter.backOff(POLL_NANOS);
      releases = gate.releases() - before;
      if (releases >= BUSY_RELEASES) {
        long slept = waiter.nap();
        if (wait != null) {
          wait.listener.parked(slept);
        }
      }
    } while (releases > 0 && gate.isLeased() && !queue.isPatienceOver());
    if (!gate.isLeased()) {
      gate.lease();
    }
  }

  @Override
  public void entered() {
    long now = System.nanoTime();
    gate.lease();
    if (headOf != null) {
      headOf.makeWay();
    }
    if (wait != null) {
      wait.entered(contended, bypass == null ? null : bypass.label);
    }
    monitors.timed(gate, site, switchNumber, weight, now - arrivedAt);
  }

  @Override
  public void exit(Object monitor) {
    // A first waiter makes the gate before the monitor has a key.
    monitors.gates.cache(monitor, gate);
    gate.release(false);
  }
}
