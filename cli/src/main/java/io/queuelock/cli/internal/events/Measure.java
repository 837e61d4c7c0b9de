package io.queuelock.cli.internal.events;

/** A figure of {@code queuelock.SiteStatistics} that adds up over events. */
public enum Measure {
  CONTENDED("contended"),
  TIMEOUTS("timeouts"),
  HANDOFFS("handoffs"),
  OVERTAKES("overtakes"),
  BYPASSES("bypasses"),
  DROPPED_EVENTS("droppedEvents"),
  WAIT_TIME("waitTime"),
  QUEUED_TIME("queuedTime"),
  READER_WAIT_TIME("readerWaitTime"),
  SPIN_TIME("spinTime"),
  PARK_TIME("parkTime"),
  HOLD_TIME("holdTime"),
  HANDOFF_TIME("handoffTime");

  final String field;

  Measure(String field) {
    this.field = field;
  }
}
