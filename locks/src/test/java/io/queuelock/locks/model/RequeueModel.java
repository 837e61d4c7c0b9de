package io.queuelock.locks.model;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.algorithm.HemlockWithStaleWatchers;
import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.waiting.Waiter;
import org.jetbrains.lincheck.datastructures.Validate;

/**
 * A releaser queues again and gives up, between a successor that is still taking over and a thread
 * that has parked behind it. The checker could not find so many switches by chance, so the threads
 * wait for each other's cues, and it is left to interleave the release and the takeover.
 */
public final class RequeueModel {
  private final Clock clock = new Clock();
  private QueueAlgorithm<Object> algorithm;
  private Object holder;
  private Object successor;
  private Waiter successorsWaiter;
  private int cues;

  /** Runs on the releaser's thread, before the others start. */
  @SuppressWarnings("unchecked")
  public void open(Algorithm kind, boolean withStaleWatchers) {
    Internals.resetThread();
    algorithm =
        (QueueAlgorithm<Object>)
            (withStaleWatchers ? new HemlockWithStaleWatchers() : QueueAlgorithm.of(kind));
    successorsWaiter = begun(new ModelWaiter(clock));
    successor = algorithm.newNode(successorsWaiter);
    holder = algorithm.newNode(new ModelWaiter(clock));
    algorithm.enqueue(holder);
    algorithm.poll(holder);
    algorithm.enqueue(successor);
  }

  public void releaseRequeueAndGiveUp() throws InterruptedException {
    algorithm.release(holder);
    Object node = algorithm.newNode(new ModelWaiter(clock));
    algorithm.enqueue(node);
    cue(1);
    awaitCue(2);
    if (algorithm.cancel(node)) {
      Tally.giveUp();
    } else if (algorithm.poll(node)) {
      algorithm.release(node);
    }
  }

  public void takeOver() {
    Internals.resetThread();
    passThrough(successor, successorsWaiter);
  }

  public void parkBehindTheReleaser() throws InterruptedException {
    Internals.resetThread();
    awaitCue(1);
    Waiter waiter =
        new ModelWaiter(clock) {
          @Override
          protected void block(long nanos) {
            cue(2);
            super.block(nanos);
          }
        };
    Object node = algorithm.newNode(begun(waiter));
    algorithm.enqueue(node);
    passThrough(node, waiter);
    cue(2);
  }

  private void passThrough(Object node, Waiter waiter) {
    while (!algorithm.poll(node)) {
      waiter.pause();
    }
    algorithm.release(node);
  }

  private Waiter begun(Waiter waiter) {
    waiter.begin(this, WaitPolicy.PARK, false, Waiter.FOREVER);
    return waiter;
  }

  private synchronized void cue(int number) {
    cues = number;
    notifyAll();
  }

  private synchronized void awaitCue(int number) throws InterruptedException {
    while (cues < number) {
      wait();
    }
  }

  @Validate
  public void validate() {
    if (!Internals.isFree(algorithm)) {
      throw new AssertionError("the queue is not free");
    }
    Tally.run();
  }
}
