package io.queuelock.agent.it;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import java.util.function.Predicate;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordingFile;

/** The agent's events in a recording, read with none of the report's code. */
record Recorded(List<RecordedEvent> all) {

  static final List<String> EVENT_NAMES =
      List.of(
          "queuelock.Acquire",
          "queuelock.Configuration",
          "queuelock.ConfigurationChange",
          "queuelock.Handoff",
          "queuelock.HolderStatistics",
          "queuelock.SiteStatistics",
          "queuelock.Snapshot",
          "queuelock.SnapshotFrame",
          "queuelock.SnapshotThread",
          "queuelock.Timeout",
          "queuelock.Waiting");

  static Recorded in(Path file) throws IOException {
    return new Recorded(RecordingFile.readAllEvents(file))
        .where(event -> event.getEventType().getName().startsWith("queuelock."));
  }

  /** The {@code name=number} lines that a program printed. */
  static Map<String, Long> measurements(Outcome outcome) throws IOException {
    Properties lines = new Properties();
    lines.load(new StringReader(outcome.assertSuccess().stdout()));
    Map<String, Long> numbers = new HashMap<>();
    lines.forEach((name, number) -> numbers.put((String) name, Long.valueOf((String) number)));
    return numbers;
  }

  /** The method's name in a site such as {@code a.B.method:12}. */
  static String method(String site) {
    return site.replaceAll(".*\\.|:\\d+$", "");
  }

  Recorded named(String name) {
    return where(event -> event.getEventType().getName().equals("queuelock." + name));
  }

  Recorded at(String method) {
    return where(event -> event.hasField("site") && method(event.getString("site")).equals(method));
  }

  Recorded where(Predicate<RecordedEvent> test) {
    return new Recorded(all.stream().filter(test).toList());
  }

  long sum(String field) {
    return all.stream().mapToLong(event -> event.getLong(field)).reduce(0, Math::addExact);
  }

  /** The waiting that each holder's method is blamed for. */
  Map<String, Long> blame() {
    Map<String, Long> blame = new HashMap<>();
    for (RecordedEvent event : named("HolderStatistics").all) {
      blame.merge(method(event.getString("holderSite")), event.getLong("waitTime"), Long::sum);
    }
    return blame;
  }

  /** Every wait that the site statistics' distributions hold, shortest first. */
  List<Long> waits() {
    Map<Long, Integer> counts = new TreeMap<>();
    for (RecordedEvent event : named("SiteStatistics").all) {
      for (String pair : event.getString("waitDistribution").split(" ")) {
        if (!pair.isEmpty()) {
          String[] parts = pair.split(":");
          counts.merge(Long.valueOf(parts[0]), Integer.valueOf(parts[1]), Integer::sum);
        }
      }
    }
    return counts.entrySet().stream()
        .flatMap(bucket -> Collections.nCopies(bucket.getValue(), bucket.getKey()).stream())
        .toList();
  }
}
