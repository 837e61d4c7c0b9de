package io.queuelock.common.internal.options;

/** When a monitor gets its queue. */
enum Queueing {
  AUTO,
  ALWAYS
}
