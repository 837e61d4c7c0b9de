package io.queuelock.agent.internal.gate;

/** Why a thread went to the monitor without waiting for its turn in the gate's queue. */
enum Bypass {
  /** The queue has not moved for {@code stall}. */
  STALLED("stalled"),
  /** It cannot sleep in the gate without clearing its interrupt flag. */
  INTERRUPTED("interrupted"),
  /** It keeps its carrier, which a virtual thread ahead of it may need. */
  PINNED("pinned"),
  /** An error was thrown while it waited. */
  GATE_FAILED("gate failed");

  final String label;

  Bypass(String label) {
    this.label = label;
  }
}
