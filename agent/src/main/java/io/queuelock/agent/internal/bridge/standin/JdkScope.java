package io.queuelock.agent.internal.bridge.standin;

/** Becomes {@code jdk.internal.vm.ContinuationScope}, which JDK 17 lacks. */
public final class JdkScope {
  private JdkScope() {}
}
