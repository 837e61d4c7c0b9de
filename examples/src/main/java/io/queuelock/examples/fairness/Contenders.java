package io.queuelock.examples.fairness;

import io.queuelock.examples.bench.workload.TurnTaker;
import io.queuelock.examples.bench.workload.Workload.Operation;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.QueueLocks;
import io.queuelock.locks.WaitPolicy;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.Lock;

/**
 * Has threads take and release one of the library's locks, or Peterson's, in the harness's turns.
 */
public final class Contenders {
  /** The critical section writes this, as those of the other benchmarks write shared data. */
  static long entries;

  private Contenders() {}

  /**
   * Takes the number of threads, and then either {@code peterson}, or an algorithm and a handoff.
   */
  public static void main(String[] args) throws Exception {
    Callable<Operation> perThread =
        args[1].equals("peterson")
            ? atPetersonsLock()
            : at(
                QueueLocks.newLock(
                    Algorithm.valueOf(args[1]), Handoff.valueOf(args[2]), WaitPolicy.PARK));
    TurnTaker.run(perThread, Integer.parseInt(args[0]), TurnTaker.Mode.PLAIN);
  }

  private static Callable<Operation> at(Lock lock) {
    return () ->
        () -> {
          lock.lock();
          try {
            entries++;
          } finally {
            lock.unlock();
          }
        };
  }

  private static Callable<Operation> atPetersonsLock() {
    PetersonLock lock = new PetersonLock();
    return () -> {
      PetersonLock.Side side = lock.join();
      return () -> {
        side.lock();
        try {
          entries++;
        } finally {
          side.unlock();
        }
      };
    };
  }
}
