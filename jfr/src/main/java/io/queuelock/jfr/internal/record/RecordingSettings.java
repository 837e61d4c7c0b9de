package io.queuelock.jfr.internal.record;

import java.io.IOException;
import java.text.ParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import jdk.jfr.Configuration;
import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Recording;
import jdk.jfr.SettingDescriptor;

/** What {@code record=} records: the JDK's default events less those with secrets, and ours. */
final class RecordingSettings {
  /** These carry the environment, properties, flags or command lines. */
  private static final List<String> EVENTS_WITH_SECRETS =
      List.of(
          "jdk.InitialEnvironmentVariable",
          "jdk.InitialSystemProperty",
          "jdk.InitialSecurityProperty",
          "jdk.SecurityPropertyModification",
          "jdk.JVMInformation",
          "jdk.StringFlag",
          "jdk.StringFlagChanged",
          "jdk.JavaAgent",
          "jdk.NativeAgent",
          "jdk.SystemProcess",
          "jdk.ProcessStart");

  private RecordingSettings() {}

  static Map<String, String> create() throws IOException {
    Map<String, String> settings;
    try {
      settings = new HashMap<>(Configuration.getConfiguration("default").getSettings());
    } catch (ParseException damaged) {
      throw new IOException("the JDK's default.jfc cannot be read", damaged);
    }
    EVENTS_WITH_SECRETS.forEach(event -> settings.put(event + "#enabled", "false"));
    // The JVM's events stand in for the agent's wherever it does not measure.
    require(settings, "jdk.JavaMonitorEnter", "1 ms");
    // Higher, since idle threads park too.
    require(settings, "jdk.ThreadPark", "5 ms");
    // Of several recordings the one that asks for most decides, but only among those that ask.
    for (EventType type : FlightRecorder.getFlightRecorder().getEventTypes()) {
      if (type.getName().startsWith("queuelock.")) {
        for (SettingDescriptor setting : type.getSettingDescriptors()) {
          settings.put(type.getName() + "#" + setting.getName(), setting.getDefaultValue());
        }
      }
    }
    return settings;
  }

  private static void require(Map<String, String> settings, String event, String threshold) {
    settings.put(event + "#enabled", "true");
    settings.put(event + "#threshold", threshold);
  }

  static boolean holdsSecrets(Recording recording) {
    Map<String, String> settings = recording.getSettings();
    return EVENTS_WITH_SECRETS.stream()
        .anyMatch(it -> "true".equals(settings.get(it + "#enabled")));
  }
}
