package io.queuelock.locks.internal.reentrant;

import io.queuelock.locks.internal.handoff.SettingsSource;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.jspecify.annotations.Nullable;

/** A lock of the library's, which stands in for none of the JDK's. */
public class StandaloneLock extends ReentrantQueueLock {
  private static final AtomicIntegerFieldUpdater<Sync> STATE =
      AtomicIntegerFieldUpdater.newUpdater(Sync.class, "state");

  private static final class Sync extends AbstractOwnableSynchronizer {
    private static final long serialVersionUID = 1;

    volatile int state;

    @Nullable Thread owner() {
      return getExclusiveOwnerThread();
    }

    void setOwner(@Nullable Thread owner) {
      setExclusiveOwnerThread(owner);
    }
  }

  private final Sync sync = new Sync();

  public StandaloneLock(SettingsSource settings) {
    super(settings);
  }

  @Override
  protected final AbstractOwnableSynchronizer synchronizer() {
    return sync;
  }

  @Override
  public final int state() {
    return sync.state;
  }

  @Override
  public final void setState(int state) {
    sync.state = state;
  }

  @Override
  public final boolean compareAndSetState(int expected, int state) {
    return STATE.compareAndSet(sync, expected, state);
  }

  @Override
  protected final @Nullable Thread owner() {
    return sync.owner();
  }

  @Override
  protected final void setOwner(@Nullable Thread owner) {
    sync.setOwner(owner);
  }
}
