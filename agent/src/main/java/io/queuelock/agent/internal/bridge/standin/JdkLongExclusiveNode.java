package io.queuelock.agent.internal.bridge.standin;

/** Becomes {@code AbstractQueuedLongSynchronizer$ExclusiveNode}. */
public final class JdkLongExclusiveNode extends JdkLongNode {}
