package io.queuelock.agent.internal.bridge.standin;

/** Becomes {@code jdk.internal.vm.Continuation}, which JDK 17 lacks. */
public final class JdkContinuation {
  private JdkContinuation() {}

  public static native boolean isPinned(JdkScope scope);
}
