package io.queuelock.cli.internal.events;

import io.queuelock.common.internal.options.Durations;
import java.time.Duration;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import jdk.jfr.EventType;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/** What a recording's {@code jdk.ActiveSetting} events say of the events about locks. */
final class EventSettings {

  private final Map<Long, String> namesById = new HashMap<>();
  private final Set<String> enabled = new HashSet<>();
  private final Set<String> disabled = new HashSet<>();
  private final Map<String, Long> thresholds = new HashMap<>();

  /** async-profiler's option {@code lock}, in nanoseconds, or 0. */
  long samplingInterval;

  EventSettings(List<EventType> types) {
    for (EventType type : types) {
      if (!EventAdapter.isAgents(type)) {
        namesById.put(type.getId(), type.getName());
      }
    }
  }

  boolean hasType(String name) {
    return namesById.containsValue(name);
  }

  void add(RecordedEvent setting) {
    String type = namesById.get(setting.getLong("id"));
    String name = Fields.text(setting, "name", "");
    String value = Fields.text(setting, "value", "").strip();

    if (type != null && name.equals("enabled") && value.equals("true")) {
      enabled.add(type);
    } else if (type != null && name.equals("enabled")) {
      disabled.add(type);
    } else if (name.equals("lock") && value.matches("\\d{1,18}")) {
      samplingInterval = Long.parseLong(value);
    } else if (type != null && name.equals("threshold")) {
      // JFR takes a bare number for nanoseconds.
      Duration threshold = Durations.parseOrNull(value.matches("\\d+") ? value + "ns" : value);
      if (threshold != null) {
        thresholds.merge(type, threshold.toNanos(), Math::max);
      }
    }
  }

  /** The agent's event types that figures depend on, and that were off at some time. */
  List<String> neededButDisabled() {
    return Stream.of(
            "SiteStatistics",
            "Configuration",
            "Snapshot",
            "SnapshotThread",
            "SnapshotFrame",
            "CountedWait")
        .map(name -> "queuelock." + name)
        .filter(disabled::contains)
        .toList();
  }

  /** An event of this type has been read. */
  void sawEvent(String type) {
    enabled.add(type);
  }

  /** Returns null if nothing shows that the type was enabled. */
  Recording.@Nullable Coverage coverageOf(String type) {
    return enabled.contains(type) ? new Recording.Coverage(thresholds.get(type)) : null;
  }
}
