package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockReadWrite;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.lock.LockAdopter;
import io.queuelock.agent.internal.lock.QueueOwners;
import io.queuelock.agent.internal.rewrite.DesynchronizedMethods;
import io.queuelock.jfr.internal.measure.Profiler;
import java.lang.reflect.Member;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Routes each hook to the part of the agent that serves it. */
final class AgentRuntime extends QueueLockRuntime {
  private final Monitors monitors;
  private final LockAdopter adopter;
  private final Profiler profiler;
  private final DesynchronizedMethods desynchronized;

  /** Null unless the JDK's queues are to be patched. */
  private final @Nullable QueueOwners queueOwners;

  /** Takes the platform's MBean server. Null if there are no MBeans. */
  private final @Nullable Consumer<Object> mbeans;

  AgentRuntime(
      Locking locking,
      DesynchronizedMethods desynchronized,
      Profiler profiler,
      @Nullable Consumer<Object> mbeans) {
    this.monitors = locking.monitors;
    this.adopter = locking.adopter;
    this.queueOwners = locking.queueOwners;
    this.desynchronized = desynchronized;
    this.profiler = profiler;
    this.mbeans = mbeans;
  }

  @Override
  protected Object enter(Object monitor, String site) {
    return monitors.enter(monitor, site);
  }

  @Override
  protected void entered(Object receipt) {
    monitors.entered(receipt);
  }

  @Override
  protected boolean exit(Object monitor, @Nullable Object receipt, String site) {
    return monitors.exit(monitor, receipt, site);
  }

  @Override
  protected Object beforeWait(Object monitor, String site) {
    return monitors.waitSets.beforeWait(monitor, site);
  }

  @Override
  protected void afterWait(Object receipt) {
    monitors.waitSets.afterWait(receipt);
  }

  @Override
  protected void notifying(Object monitor, boolean all) {
    monitors.waitSets.notifying(monitor, all);
  }

  @Override
  protected void releasingReadWrite(Object synchronizer, String site) {
    profiler.releasingReadWrite(synchronizer, site, QueueLockReadWrite.WAITERS);
  }

  @Override
  protected void adopt(ReentrantLock lock, String site) {
    adopter.adopt(lock, site);
  }

  @Override
  protected void adoptInQueue(ReentrantLock lock, String site) {
    if (Objects.requireNonNull(queueOwners).isCalledForTheApplication()) {
      adopter.adopt(lock, site);
    }
  }

  @Override
  protected void usingMBeanServer(Object server) {
    Objects.requireNonNull(mbeans).accept(server);
  }

  @Override
  protected void usingJfr() {
    profiler.listen(monitors);
  }

  @Override
  protected int declaredModifiers(Member member) {
    return desynchronized.declaredModifiers(member);
  }
}
