package io.queuelock.examples.fairness;

import java.util.concurrent.Phaser;
import java.util.concurrent.atomic.AtomicIntegerArray;
import org.openjdk.jcstress.annotations.Actor;
import org.openjdk.jcstress.annotations.Expect;
import org.openjdk.jcstress.annotations.JCStressMeta;
import org.openjdk.jcstress.annotations.JCStressTest;
import org.openjdk.jcstress.annotations.Outcome;
import org.openjdk.jcstress.annotations.State;
import org.openjdk.jcstress.infra.results.II_Result;

/** Two threads each draw a number from a plain counter, under a lock. */
@Outcome(
    id = {"1, 2", "2, 1"},
    expect = Expect.ACCEPTABLE,
    desc = "One after the other.")
@Outcome(expect = Expect.FORBIDDEN, desc = "Both were inside, or one missed the other's store.")
public final class PetersonStress {
  private PetersonStress() {}

  @JCStressTest
  @JCStressMeta(PetersonStress.class)
  @State
  public static class Correct {
    private final PetersonLock lock = new PetersonLock();
    private final PetersonLock.Side firstSide = lock.join();
    private final PetersonLock.Side secondSide = lock.join();
    private int counter;

    @Actor
    public void first(II_Result drawn) {
      drawn.r1 = draw(firstSide);
    }

    @Actor
    public void second(II_Result drawn) {
      drawn.r2 = draw(secondSide);
    }

    private int draw(PetersonLock.Side side) {
      side.lock();
      int number = ++counter;
      side.unlock();
      return number;
    }
  }

  /**
   * Peterson's lock as plain fields may run it: the load of the other's flag comes before the store
   * to one's own. The threads keep in step, so that every sample meets the race, on any machine.
   */
  @JCStressTest
  @JCStressMeta(PetersonStress.class)
  @State
  public static class EarlyLoad {
    private final AtomicIntegerArray interested = new AtomicIntegerArray(2);
    private final Phaser step = new Phaser(2);
    private volatile int turn;
    private int counter;

    @Actor
    public void first(II_Result drawn) {
      drawn.r1 = draw(0, 1);
    }

    @Actor
    public void second(II_Result drawn) {
      drawn.r2 = draw(1, 0);
    }

    private int draw(int me, int other) {
      int othersInterest = interested.get(other);
      step.arriveAndAwaitAdvance();
      interested.set(me, 1);
      turn = other;
      while (othersInterest == 1 && turn == other) {
        othersInterest = interested.get(other);
      }
      int number = counter + 1;
      step.arriveAndAwaitAdvance();
      counter = number;
      interested.set(me, 0);
      return number;
    }
  }
}
