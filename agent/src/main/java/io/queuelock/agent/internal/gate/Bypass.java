package io.queuelock.agent.internal.gate;

/** Why a thread left the gate's queue for the monitor. */
enum Bypass {
  OWNER_DIED("owner died"),
  /** The gate's owner is inside a {@code wait} that was not rewritten. */
  HIDDEN_WAIT("hidden wait"),
  STALLED("stalled"),
  /** It cannot sleep in the gate without clearing its interrupt flag. */
  INTERRUPTED("interrupted"),
  /** The gate was taken out of use, or an error was thrown while waiting in it. */
  GATE_FAILED("gate failed");

  final String label;

  Bypass(String label) {
    this.label = label;
  }
}
