package io.queuelock.locks.internal.waiting;

import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.listener.HoldLedger;
import io.queuelock.locks.internal.listener.Wait;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * One thread's wait: when to spin, yield, sleep and give up.
 *
 * <p>Every wait loop has one shape, and every grant the other:
 *
 * <pre>
 * while (!granted) { if (!waiter.pause()) giveUp(); }       granted = true; waiter.wake();
 * </pre>
 *
 * <p>Before it first sleeps, {@code pause} announces that and returns, so that the loop looks once
 * more. A thread reuses its waiter. Other threads may call only {@link #readClock} and the methods
 * of {@link Sleeper}.
 */
public class Waiter extends Sleeper {
  /** A time limit that never runs out. */
  public static final long FOREVER = Long.MAX_VALUE;

  /** About the cost of sleeping and being woken. Spinning longer than that cannot pay. */
  private static final long SPIN_NANOS = Runtime.getRuntime().availableProcessors() > 1 ? 8_000 : 0;

  /** The holder may need this virtual thread's carrier. */
  private static final long VIRTUAL_SPIN_NANOS = SPIN_NANOS / 5;

  private static final ThreadLocal<Waiter> SPARE = new ThreadLocal<>();

  private @Nullable WaitingRoom room;
  private WaitPolicy policy = WaitPolicy.PARK;
  private boolean interruptible;
  private boolean mayGiveUp;
  private long timeoutNanos;

  private boolean arrived;
  private long arrivedAt;
  private long now;
  private long spinUntil;
  private long parkNanos;
  private boolean interrupted;
  private @Nullable Throwable failure;

  /** The lock's bookkeeping for this wait: its seat in the roster, and its measurement. */
  public int seat;

  public @Nullable Wait measurement;
  public HoldLedger.@Nullable Release firstRelease;

  protected Waiter() {}

  /** Returns an idle waiter for the calling thread. {@link #finish} hands it back. */
  public static Waiter claim() {
    Waiter waiter = SPARE.get();
    if (waiter == null || waiter.thread() != null) {
      waiter = new Waiter();
      SPARE.set(waiter);
    }
    return waiter;
  }

  /** Starts a wait, which the waiter gives up only if it is interruptible or timed. */
  public final Waiter begin(boolean interruptible, long timeoutNanos) {
    return begin(interruptible, timeoutNanos, interruptible || timeoutNanos != FOREVER);
  }

  /** Starts a wait. With {@code mayGiveUp}, an error while pausing also ends it. */
  public final Waiter begin(boolean interruptible, long timeoutNanos, boolean mayGiveUp) {
    setThread(Thread.currentThread());
    this.interruptible = interruptible;
    this.timeoutNanos = timeoutNanos;
    this.mayGiveUp = mayGiveUp;
    arrived = false;
    parkNanos = 0;
    rouse();
    return this;
  }

  /** Names what is waited for. Precedes the first pause. */
  public final void enter(WaitingRoom room) {
    this.room = room;
    policy = isVirtual() ? WaitPolicy.PARK : room.policy();
  }

  /** Lets a little time pass. Returns false if the caller must give up. Never throws. */
  public final boolean pause() {
    return pause(FOREVER);
  }

  /** As {@link #pause()}, but sleeps for at most {@code sleepLimitNanos}. */
  public final boolean pause(long sleepLimitNanos) {
    try {
      tick();
      if (mustGiveUp()) {
        return false;
      }
      if (isSpinningBriefly()) {
        Thread.onSpinWait();
      } else {
        linger(sleepLimitNanos);
      }
      return true;
    } catch (RuntimeException | Error thrown) {
      // Thrown from here, it would strand the caller's node in the queue.
      failure = thrown;
      return !mayGiveUp;
    }
  }

  /** For a waiter that is not in the queue yet. Returns false if the brief spin ends first. */
  public final boolean spinUntilWaited(long nanos) {
    for (tick(); isSpinningBriefly() && remainingNanos() > 0; tick()) {
      if (waitedNanos() >= nanos) {
        return true;
      }
      Thread.onSpinWait();
    }
    return false;
  }

  /** Keeps the thread off the lock for {@code nanos}, or for as long as it may spin if shorter. */
  public final void backOff(long nanos) {
    long until = nanoTime() + Math.min(nanos, spinLimitNanos());
    while (nanoTime() - until < 0) {
      Thread.onSpinWait();
    }
  }

  private void tick() {
    now = nanoTime();
    if (!arrived) {
      arrive();
    }
  }

  private void linger(long sleepLimitNanos) {
    Objects.requireNonNull(room).settle(this);
    if (policy == WaitPolicy.SPIN) {
      Thread.onSpinWait();
    } else if (policy == WaitPolicy.YIELD || failure != null) {
      Thread.yield();
    } else if (hasAnnounced()) {
      sleep(Math.min(sleepLimitNanos, remainingNanos()));
    } else {
      announce();
    }
  }

  private void arrive() {
    arrived = true;
    arrivedAt = now;
    spinUntil = now;
    if (policy != WaitPolicy.PARK) {
      // Deadlock detection follows the blocker, which otherwise only a park would set.
      LockSupport.setCurrentBlocker(Objects.requireNonNull(room).blocker());
    }
    boolean worthSpinning = Objects.requireNonNull(room).arrive(this);
    if (measurement != null) {
      // Starts with the measurement, so that the parts of a wait never add up to more than it.
      now = nanoTime();
      arrivedAt = now;
    }
    spinUntil = worthSpinning ? now + spinLimitNanos() : now;
  }

  private void sleep(long nanos) {
    if (isAsleep()) {
      long before = now;
      block(nanos);
      now = nanoTime();
      parkNanos += now - before;
    }
    if (takeWakeUp()) {
      spinUntil = now + spinLimitNanos();
    }
  }

  /** Withdraws the announcement and spins afresh: the waiter has moved up. */
  public final void rouse() {
    withdraw();
    if (arrived) {
      spinUntil = now + spinLimitNanos();
    }
  }

  /** Ends the wait: restores an interrupt that was not taken, and throws what a pause caught. */
  public final void finish() {
    Throwable thrown = failure;
    boolean restoreInterrupt = interrupted;
    rouse();
    if (policy != WaitPolicy.PARK) {
      LockSupport.setCurrentBlocker(null);
    }
    failure = null;
    interrupted = false;
    room = null;
    setThread(null);
    if (restoreInterrupt) {
      Thread.currentThread().interrupt();
    }
    if (thrown instanceof Error error) {
      throw error;
    } else if (thrown instanceof RuntimeException exception) {
      throw exception;
    }
  }

  public final boolean wasInterrupted() {
    return interrupted;
  }

  /** Returns whether an interrupt was seen, and takes on the duty to report it. */
  public final boolean takeInterrupt() {
    boolean seen = interrupted;
    interrupted = false;
    return seen;
  }

  /** True before the first pause, and for a short while after it and after each wake-up. */
  public final boolean isSpinningBriefly() {
    return !arrived || now - spinUntil < 0;
  }

  /** True when it is past its brief spin, and will go on spinning or yielding and not sleep. */
  public final boolean isLingering() {
    return policy != WaitPolicy.PARK && !isSpinningBriefly();
  }

  public final boolean maySpin() {
    return spinLimitNanos() > 0;
  }

  /** The time now. Any thread may ask. */
  public final long readClock() {
    return nanoTime();
  }

  /** The time of the latest pause, or now if there was none. */
  public final long lastClock() {
    return arrived ? now : nanoTime();
  }

  public final boolean isVirtual() {
    return VirtualThreads.isVirtual(Thread.currentThread());
  }

  public final boolean mayGiveUp() {
    return mayGiveUp;
  }

  public final boolean hasFailed() {
    return failure != null;
  }

  public final long timeoutNanos() {
    return timeoutNanos;
  }

  public final long arrivedAt() {
    return arrivedAt;
  }

  /** The time from the first pause to the latest. */
  public final long waitedNanos() {
    return arrived ? now - arrivedAt : 0;
  }

  /** The part of the wait spent awake: spinning, yielding, or preempted while doing so. */
  public final long spinNanos() {
    return waitedNanos() - parkNanos;
  }

  public final long parkNanos() {
    return parkNanos;
  }

  private long remainingNanos() {
    return timeoutNanos == FOREVER ? FOREVER : timeoutNanos - waitedNanos();
  }

  protected boolean mustGiveUp() {
    // A set flag would make every park return at once.
    interrupted |= Thread.interrupted();
    return (interrupted && interruptible) || remainingNanos() <= 0;
  }

  protected long spinLimitNanos() {
    return isVirtual() ? VIRTUAL_SPIN_NANOS : SPIN_NANOS;
  }

  protected long nanoTime() {
    return System.nanoTime();
  }

  /** Sleeps until {@link #unblock}, or for {@code nanos}. May return early. */
  protected void block(long nanos) {
    Object blocker = Objects.requireNonNull(room).blocker();
    if (nanos == FOREVER) {
      LockSupport.park(blocker);
    } else {
      LockSupport.parkNanos(blocker, nanos);
    }
  }
}
