package io.queuelock.agent.internal.bridge.standin;

/** Becomes {@code AbstractQueuedSynchronizer$ExclusiveNode}. */
public final class JdkExclusiveNode extends JdkNode {}
