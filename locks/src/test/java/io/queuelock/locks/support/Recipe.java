package io.queuelock.locks.support;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;

/** One kind of lock under test. A null algorithm stands for the JDK's lock, the reference. */
public record Recipe(Algorithm algorithm, Handoff handoff, WaitPolicy waitPolicy) {
  static List<Recipe> all() {
    List<Recipe> recipes = new ArrayList<>();
    for (Handoff handoff : Handoff.values()) {
      recipes.add(new Recipe(null, handoff, WaitPolicy.PARK));
      for (Algorithm algorithm : Algorithm.values()) {
        for (WaitPolicy waitPolicy : WaitPolicy.values()) {
          recipes.add(new Recipe(algorithm, handoff, waitPolicy));
        }
      }
    }

    return recipes;
  }

  public TestedLock newLock() {
    return isJdk() ? new JdkLock(isFifo()) : newLock(LockSettings.DEFAULT_PATIENCE_NANOS);
  }

  public ObservedLock newLock(long patienceNanos) {
    return new ObservedLock(new LockSettings(algorithm, handoff, waitPolicy, patienceNanos));
  }

  /** How many threads may compete. Each busy waiter beyond the cores costs scheduler slices. */
  public int crowd() {
    return parks() ? 6 : 3;
  }

  boolean isJdk() {
    return algorithm == null;
  }

  boolean isOrdered() {
    return isJdk() || algorithm.isOrdered();
  }

  boolean isFifo() {
    return handoff == Handoff.FIFO;
  }

  public boolean parks() {
    return waitPolicy == WaitPolicy.PARK;
  }

  @Override
  public String toString() {
    return (isJdk() ? "JDK" : algorithm) + " " + handoff + " " + waitPolicy;
  }

  private static final class JdkLock extends ReentrantLock implements TestedLock {
    JdkLock(boolean fair) {
      super(fair);
    }

    @Override
    public Thread getOwner() {
      return super.getOwner();
    }

    @Override
    public Collection<Thread> getQueuedThreads() {
      return super.getQueuedThreads();
    }

    @Override
    public Collection<Thread> getWaitingThreads(Condition condition) {
      return super.getWaitingThreads(condition);
    }
  }
}
