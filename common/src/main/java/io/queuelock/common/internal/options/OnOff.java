package io.queuelock.common.internal.options;

/** The choices of an option that is a switch. */
enum OnOff {
  ON,
  OFF
}
