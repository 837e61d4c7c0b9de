package io.queuelock.locks.support;

import io.queuelock.locks.internal.waiting.WaitListener;
import java.util.ArrayList;
import java.util.List;

/** Keeps all that a lock tells the listener of one wait. Read it after joining its thread. */
public final class RecordingListener implements WaitListener {
  public final Thread thread = Thread.currentThread();
  public final long timeoutNanos;
  public final List<Outcome> outcomes = new ArrayList<>();
  public long parkNanos;
  public Thread owner;

  public RecordingListener(long timeoutNanos) {
    this.timeoutNanos = timeoutNanos;
  }

  @Override
  public void parked(long nanos) {
    parkNanos += nanos;
  }

  @Override
  public void ended(Outcome outcome, Thread owner) {
    outcomes.add(outcome);
    this.owner = owner;
  }
}
