package io.queuelock.agent.internal.options;

/** The choices of an option that is a switch. */
enum OnOff {
  ON,
  OFF
}
