package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import jdk.jfr.EventType;
import jdk.jfr.SettingDescriptor;
import jdk.jfr.Timespan;
import jdk.jfr.ValueDescriptor;
import jdk.jfr.consumer.RecordedEvent;
import org.junit.jupiter.api.io.TempDir;
import programs.profile.EveryEvent;

/** The agent still writes each event of a release, with its settings and fields. */
class ReleasedEventsIT {
  /** Snapshots took their place, as the changelog says. */
  private static final Set<String> RETIRED =
      Set.of("queuelock.CountedWait", "queuelock.ReadWriteRelease");

  @ForEveryRelease
  void aNewRecordingHasThem(Release release, @TempDir Path folder) throws Exception {
    Release.jvm(folder)
        .flags(Jvm.CONTROL)
        .agent("record=run.jfr")
        .run(EveryEvent.class)
        .assertSuccess();

    List<String> written =
        Recorded.in(folder.resolve("run.jfr")).all().stream()
            .map(RecordedEvent::getEventType)
            .flatMap(type -> describe(type).stream())
            .distinct()
            .toList();
    assertThat(written)
        .containsAll(
            release.list("events").stream()
                .filter(line -> !RETIRED.contains(line.split(" ", 2)[0]))
                .toList());
  }

  private static List<String> describe(EventType type) {
    String event = type.getName();
    List<String> lines = new ArrayList<>(List.of(event));
    for (SettingDescriptor setting : type.getSettingDescriptors()) {
      lines.add(event + " setting " + setting.getName() + " " + setting.getTypeName());
    }
    for (ValueDescriptor field : type.getFields()) {
      Timespan time = field.getAnnotation(Timespan.class);
      String unit = time == null ? "" : " " + time.value();
      lines.add(event + " field " + field.getName() + " " + field.getTypeName() + unit);
    }
    return lines;
  }
}
