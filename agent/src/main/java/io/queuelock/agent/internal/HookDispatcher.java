package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockBlockedOnMonitor;
import io.queuelock.agent.internal.bridge.QueueLockFields;
import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.bridge.QueueLockSwitches;
import io.queuelock.agent.internal.gate.Gate;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.gate.QueuedThreadInfos;
import io.queuelock.agent.internal.gate.Token;
import io.queuelock.agent.internal.lock.ExplicitLocks;
import io.queuelock.agent.internal.rewrite.RewrittenClasses;
import io.queuelock.jfr.internal.measure.Profiler;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Routes each hook to the part of the agent that serves it. */
final class HookDispatcher extends QueueLockRuntime implements Profiler.RecordingListener {
  private final Monitors monitors;
  private final ExplicitLocks locks;
  private final Profiler profiler;
  private final RewrittenClasses rewritten;

  /** Takes the platform's MBean server. Null if there are no MBeans. */
  private final @Nullable Consumer<Object> mbeans;

  HookDispatcher(
      Monitors monitors,
      ExplicitLocks locks,
      RewrittenClasses rewritten,
      Profiler profiler,
      @Nullable Consumer<Object> mbeans) {
    this.monitors = monitors;
    this.locks = locks;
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
    Object token = monitors.enterQuickly(monitor, site);
    return token == null ? unlessMeasured(monitor) : token;
  }

  private @Nullable Object unlessMeasured(Object monitor) {
    return QueueLockSwitches.isRecording() ? monitors.meter.enterQuickly(monitor) : null;
  }

  @Override
  public @Nullable Token enter(Object monitor, String site, int switchNumber, boolean counted) {
    Token token = monitors.enter(monitor, site, switchNumber, counted);
    return QueueLockSwitches.isRecording() ? monitors.meter.around(token, monitor, site) : token;
  }

  @Override
  public void entered(Object token) {
    ((Token) token).entered();
  }

  @Override
  public boolean exitQuickly(Object token) {
    return token instanceof Gate gate && gate.releaseUnwatched();
  }

  @Override
  public void exit(Object monitor, Object token) {
    ((Token) token).exit(monitor);
  }

  @Override
  public @Nullable Token beforeWait(Object monitor, String site, int switchNumber) {
    return monitors.beforeWait(monitor, site, switchNumber);
  }

  @Override
  public void created(Object lock, String site, int switchNumber) {
    locks.created(lock, site, switchNumber);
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
  public void restoreModifiers(ClassLoader loader, Method[] declared) {
    for (Method method : rewritten.withoutFlag(loader, declared)) {
      QueueLockFields.setInt(
          method, Method.class, "modifiers", method.getModifiers() | Modifier.SYNCHRONIZED);
    }
  }

  @Override
  public void recordingChanged(boolean running) {
    QueueLockSwitches.setRecording(running);
    if (!running) {
      locks.recordingEnded();
    }
  }

  @Override
  public byte[] afterTransformer(byte[] result, Class<?> redefined, byte[] input) {
    return rewritten.keepFlagsOff(result, redefined, input);
  }

  @Override
  public void describeQueued(Object info, QueueLockBlockedOnMonitor sleep) {
    QueuedThreadInfos.describe(info, sleep);
  }

  @Override
  public void shareOwners(@Nullable Object[] infos) {
    QueuedThreadInfos.shareOwners(infos);
  }
}
