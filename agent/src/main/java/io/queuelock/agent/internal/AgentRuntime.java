package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockReadWrite;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.agent.internal.gate.Gate;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.gate.Receipt;
import io.queuelock.agent.internal.lock.LockAdopter;
import io.queuelock.agent.internal.lock.QueueOwners;
import io.queuelock.agent.internal.rewrite.RewrittenClasses;
import io.queuelock.jfr.internal.measure.Profiler;
import java.lang.reflect.Member;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Routes each hook to the part of the agent that serves it. */
final class AgentRuntime extends QueueLockRuntime implements Profiler.RecordingListener {
  private final Monitors monitors;
  private final LockAdopter adopter;
  private final Profiler profiler;
  private final RewrittenClasses rewritten;

  /** Null unless the JDK's queues are to be patched. */
  private final @Nullable QueueOwners queueOwners;

  /** Takes the platform's MBean server. Null if there are no MBeans. */
  private final @Nullable Consumer<Object> mbeans;

  AgentRuntime(
      Locking locking,
      RewrittenClasses rewritten,
      Profiler profiler,
      @Nullable Consumer<Object> mbeans) {
    this.monitors = locking.monitors;
    this.adopter = locking.adopter;
    this.queueOwners = locking.queueOwners;
    this.rewritten = rewritten;
    this.profiler = profiler;
    this.mbeans = mbeans;
  }

  @Override
  public boolean isCounted(int switchNumber) {
    return monitors.sites.isCounted(switchNumber);
  }

  @Override
  public @Nullable Object enterQuickly(Object monitor, String site) {
    return monitors.enterQuickly(monitor, site);
  }

  @Override
  public @Nullable Receipt enter(Object monitor, String site, int switchNumber, boolean counted) {
    return monitors.enter(monitor, site, switchNumber, counted);
  }

  @Override
  public void entered(Object receipt) {
    ((Receipt) receipt).entered();
  }

  @Override
  public boolean exitQuickly(Object receipt) {
    return receipt instanceof Gate gate && gate.releaseUnwatched();
  }

  @Override
  public void exit(Object monitor, Object receipt, String site) {
    ((Receipt) receipt).exit(monitor, site);
  }

  @Override
  public @Nullable Receipt beforeWait(Object monitor, String site, int switchNumber) {
    return monitors.beforeWait(monitor, site, switchNumber);
  }

  @Override
  public void notified(Object monitor, boolean all) {
    monitors.notified(monitor, all);
  }

  @Override
  public void countUnlock(String site, int switchNumber) {
    monitors.sites.sample(switchNumber, site);
  }

  @Override
  public void releasingReadWrite(Object synchronizer, String site) {
    profiler.releasingReadWrite(synchronizer, site, QueueLockReadWrite.WAITERS);
  }

  @Override
  public void adopt(ReentrantLock lock, String site) {
    adopter.adopt(lock, site);
  }

  @Override
  public void adoptInQueue(ReentrantLock lock, String site) {
    if (Objects.requireNonNull(queueOwners).isCalledForTheApplication()) {
      adopter.adopt(lock, site);
    }
  }

  @Override
  public void usingMBeanServer(Object server) {
    Objects.requireNonNull(mbeans).accept(server);
  }

  @Override
  public void usingJfr() {
    profiler.listen(this);
  }

  @Override
  public int declaredModifiers(Member member) {
    return rewritten.declaredModifiers(member);
  }

  @Override
  public void recordingChanged(boolean running) {
    QueueLockSwitches.setRecording(running);
  }
}
