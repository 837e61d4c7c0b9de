package io.queuelock.jfr.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.common.internal.recording.ChunkHeader;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import jdk.jfr.Event;
import jdk.jfr.EventType;
import jdk.jfr.Recording;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ChunkEventsTest {
  static final class Step extends Event {}

  @Test
  void findsTheDurationsThatTheJdksParserDoes(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("steps.jfr");
    try (Recording recording = new Recording()) {
      recording.enable(Step.class);
      recording.start();
      for (int count = 0; count < 20_000; count++) {
        Step step = new Step();
        step.begin();
        if (count % 1_000 == 0) {
          LockSupport.parkNanos(1_000_000);
        }
        step.commit();
      }
      recording.stop();
      recording.dump(file);
    }
    long id = EventType.getEventType(Step.class).getId();
    List<Long> found = new ArrayList<>();
    try (RandomAccessFile chunk = new RandomAccessFile(file.toFile(), "r")) {
      ChunkEvents.read(
          chunk,
          ChunkHeader.read(chunk, 0),
          ChunkHeader.BYTES,
          (type, nanos) -> {
            if (type == id) {
              found.add(nanos);
            }
          });
    }
    long expected =
        RecordingFile.readAllEvents(file).stream()
            .filter(event -> event.getEventType().getId() == id)
            .mapToLong(event -> event.getDuration().toNanos())
            .sum();
    assertThat(found).hasSize(20_000);
    assertThat(found.stream().mapToLong(Long::longValue).sum())
        .isBetween(expected - 40_000, expected + 40_000);
  }
}
