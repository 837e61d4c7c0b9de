package io.queuelock.locks.support;

import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.function.Executable;

/** A thread that plays one part in a test. Joining it throws whatever it threw. */
public final class Actor {
  private static final long POLL_NANOS = 50_000;

  private final Thread thread;
  private volatile Throwable failure;

  private Actor(Executable part) {
    thread = new Thread(() -> play(part));
    thread.setDaemon(true);
  }

  private void play(Executable part) {
    try {
      part.execute();
    } catch (Throwable thrown) {
      failure = thrown;
    }
  }

  public static Actor start(Executable part) {
    Actor actor = new Actor(part);
    actor.thread.start();
    return actor;
  }

  /** Starts a part, and returns once it is in the lock's queue. */
  public static Actor queued(TestedLock lock, Executable part) throws Throwable {
    return start(part).untilQueuedOn(lock);
  }

  /** Starts a part with the lock held, and returns once it has let go to await the condition. */
  public static Actor awaiting(TestedLock lock, Condition condition, Executable part)
      throws Throwable {
    Actor actor = start(() -> lock.holding(part));
    return actor.until(() -> actor.isAwaiting(lock, condition));
  }

  private boolean isAwaiting(TestedLock lock, Condition condition) {
    lock.lock();
    try {
      return lock.getWaitingThreads(condition).contains(thread);
    } finally {
      lock.unlock();
    }
  }

  public static void joinAll(List<Actor> actors) throws Throwable {
    for (Actor actor : actors) {
      actor.join();
    }
  }

  /** Waits for a state that this actor brings about, and fails at once if it ends first. */
  public Actor until(BooleanSupplier state) throws Throwable {
    for (boolean alive = thread.isAlive(); !state.getAsBoolean(); alive = thread.isAlive()) {
      if (!alive) {
        throw new AssertionError(thread.getName() + " ended before the expected state", failure);
      }
      LockSupport.parkNanos(POLL_NANOS);
      if (Thread.interrupted()) {
        throw new InterruptedException();
      }
    }
    return this;
  }

  public Actor untilQueuedOn(TestedLock lock) throws Throwable {
    return until(() -> lock.hasQueuedThread(thread));
  }

  public Actor untilIn(Thread.State state) throws Throwable {
    return until(() -> thread.getState() == state);
  }

  public Actor interrupt() {
    thread.interrupt();
    return this;
  }

  /** Interrupts the actor, and waits until its wait has noticed and cleared the flag. */
  public Actor interruptUntilNoticed() throws Throwable {
    return interrupt().until(() -> !thread.isInterrupted());
  }

  public void join() throws Throwable {
    thread.join();
    if (failure != null) {
      throw failure;
    }
  }

  public Thread thread() {
    return thread;
  }
}
