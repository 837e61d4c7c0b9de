package io.queuelock.common.internal.options;

/** The kinds of locking that the agent can take over. */
enum Rewrite {
  MONITORS,
  LOCKS,
  JDK_QUEUES
}
