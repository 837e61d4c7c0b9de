package io.queuelock.locks.support;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.listener.LockKind;
import io.queuelock.locks.internal.listener.Wait;
import io.queuelock.locks.internal.listener.WaitListener;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;

/** Keeps all that a lock tells its listener. */
public final class RecordingListener implements WaitListener {
  public final List<Recorded> waits = new CopyOnWriteArrayList<>();
  public volatile boolean listening = true;

  @Override
  public boolean isListening() {
    return listening;
  }

  @Override
  public Wait begin(String site, Algorithm algorithm, LockKind kind, Object lock) {
    Recorded wait = new Recorded(site, algorithm, kind, (TestedLock) lock);
    waits.add(wait);
    return wait;
  }

  @Override
  public void bypassed(String site, Algorithm algorithm) {
    throw new AssertionError("Only a monitor's gate can be bypassed");
  }

  /** One wait. Read it after joining its thread. */
  public static final class Recorded implements Wait {
    public final Thread thread = Thread.currentThread();
    public final List<String> calls = new ArrayList<>();
    public final String site;
    public final Algorithm algorithm;
    public final LockKind kind;
    public final TestedLock lock;
    public Thread owner;
    public String holderSite;
    public long releasedAt;
    public long overtakes;
    public long spinNanos;
    public long parkNanos;
    public long requestedNanos;

    Recorded(String site, Algorithm algorithm, LockKind kind, TestedLock lock) {
      this.site = site;
      this.algorithm = algorithm;
      this.kind = kind;
      this.lock = lock;
    }

    @Override
    public void waitsFor(Thread owner, String holderSite) {}

    @Override
    public void charge(String holderSite, long nanos) {}

    @Override
    public void chargeLater(String holderSite, long nanos) {}

    @Override
    public void follows(Thread previousOwner, String holderSite, long releasedAt, long overtakes) {
      note("follows");
      this.owner = previousOwner;
      this.holderSite = holderSite;
      this.releasedAt = releasedAt;
      this.overtakes = overtakes;
    }

    @Override
    public void bypassed(String reason, Thread owner, String holderSite) {
      note("bypassed");
    }

    @Override
    public void acquired(long spinNanos, long parkNanos) {
      note("acquired");
      this.spinNanos = spinNanos;
      this.parkNanos = parkNanos;
    }

    @Override
    public void released() {
      note("released");
    }

    @Override
    public void gaveUp(
        boolean interrupted, long requestedNanos, long spinNanos, long parkNanos, Thread owner) {
      note(interrupted ? "interrupted" : "timed out");
      this.requestedNanos = requestedNanos;
      this.spinNanos = spinNanos;
      this.parkNanos = parkNanos;
      this.owner = owner;
    }

    private void note(String call) {
      calls.add(
          call
              + (lock.isHeldByCurrentThread() ? ", holding" : "")
              + (Thread.currentThread() == thread ? "" : ", in another thread"));
    }
  }
}
