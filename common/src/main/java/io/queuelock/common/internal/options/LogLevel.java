package io.queuelock.common.internal.options;

/** How much the agent says. Each level includes those before it. */
public enum LogLevel {
  OFF,
  ERROR,
  WARN,
  INFO,
  /** Adds detail, and stack traces to the lines of every level. */
  DEBUG
}
