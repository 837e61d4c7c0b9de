package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockRuntime;
import io.queuelock.agent.internal.gate.Gates;
import io.queuelock.agent.internal.lock.LockAdopter;
import io.queuelock.agent.internal.rewrite.DesynchronizedMethods;
import java.lang.reflect.Member;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Routes each hook to the part of the agent that serves it. */
final class AgentRuntime extends QueueLockRuntime {
  private final Gates gates;
  private final LockAdopter adopter;
  private final DesynchronizedMethods desynchronized;

  AgentRuntime(Gates gates, LockAdopter adopter, DesynchronizedMethods desynchronized) {
    this.gates = gates;
    this.adopter = adopter;
    this.desynchronized = desynchronized;
  }

  @Override
  protected @Nullable Object enter(Object monitor, String site) {
    return gates.enter(monitor, site);
  }

  @Override
  protected void entered(Object receipt) {
    gates.entered(receipt);
  }

  @Override
  protected void exit(Object monitor, String site) {
    gates.exit(monitor, site);
  }

  @Override
  protected int beforeWait(Object monitor) {
    return gates.beforeWait(monitor);
  }

  @Override
  protected void afterWait(Object monitor, int holds, String site) {
    gates.afterWait(monitor, holds, site);
  }

  @Override
  protected void adopt(ReentrantLock lock, String site) {
    adopter.adopt(lock, site);
  }

  @Override
  protected int declaredModifiers(Member member) {
    return desynchronized.declaredModifiers(member);
  }
}
