package io.queuelock.jfr.internal.read;

import java.time.Instant;
import jdk.jfr.consumer.RecordedEvent;

/** One change of the settings while a JVM ran. */
public record Switch(Instant at, String previous, String configuration) {
  static Switch of(RecordedEvent event) {
    return new Switch(
        event.getStartTime(),
        Fields.text(event, "previous", Fields.UNKNOWN),
        Fields.text(event, "configuration", Fields.UNKNOWN));
  }
}
