package io.queuelock.jfr.internal.snapshot;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What only the agent can read about a thread. None of this runs the application's code. */
public interface ThreadFacts {
  long idOf(Thread thread);

  /** Runs a task for which {@code ThreadMXBean} calls no override of {@code Thread.getId}. */
  void readThreads(Runnable task);

  /** Returns some of the virtual threads, and all of them if they are few. */
  List<Thread> virtualThreads();

  /**
   * The object on which a thread is parked. For a thread that a condition has signalled, that is
   * the lock's synchronizer, although the thread still sleeps on the condition.
   */
  @Nullable Object blockerOf(Thread thread);

  /**
   * The holder of a synchronizer, if that can be told. It is the waiter itself if that has the read
   * lock, and waits for the write lock.
   */
  @Nullable Thread holderOf(Object synchronizer, Thread waiter);

  /** The site at which an explicit lock's waits are timed, by its synchronizer's identity hash. */
  TimedWait.@Nullable Site timedSiteOf(int lockId);
}
