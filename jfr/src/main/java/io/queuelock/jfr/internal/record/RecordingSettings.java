package io.queuelock.jfr.internal.record;

import java.io.IOException;
import java.text.ParseException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import jdk.jfr.Configuration;
import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Recording;
import jdk.jfr.SettingDescriptor;

/** What {@code record=} records: a fixed list of the JDK's events, and ours. */
final class RecordingSettings {
  /**
   * The JDK's events that are recorded, at the JDK's default settings. None holds a text of the
   * program's but names.
   */
  private static final Set<String> NEEDED =
      Set.of(
          "jdk.ActiveRecording",
          "jdk.ActiveSetting",
          "jdk.CPUInformation",
          "jdk.CPULoad",
          "jdk.ContainerConfiguration",
          "jdk.ContainerCPUThrottling",
          "jdk.DataLoss",
          "jdk.GarbageCollection",
          "jdk.GCPhasePause",
          "jdk.JavaMonitorEnter",
          "jdk.JavaMonitorWait",
          "jdk.JavaThreadStatistics",
          "jdk.ThreadPark",
          "jdk.VirtualThreadPinned",
          "jdk.ZAllocationStall");

  /**
   * Another recording may ask for these, which carry the environment, command lines or messages.
   */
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
          "jdk.JavaErrorThrow",
          "jdk.JavaExceptionThrow",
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
    settings.keySet().removeIf(key -> !NEEDED.contains(key.substring(0, key.indexOf('#'))));

    settings.put("jdk.ContainerCPUThrottling#period", "1 s");
    // Of several recordings the one that asks for most decides, but only among those that ask.
    for (EventType type : FlightRecorder.getFlightRecorder().getEventTypes()) {
      if (type.getName().startsWith("queuelock.")) {
        for (SettingDescriptor setting : type.getSettingDescriptors()) {
          settings.put(type.getName() + "#" + setting.getName(), setting.getDefaultValue());
        }
      } else if (type.getName().startsWith("jdk.") && !NEEDED.contains(type.getName())) {
        settings.put(type.getName() + "#enabled", "false");
      }
    }
    return settings;
  }

  /**
   * Snapshots pause the JVM, so a recording that picks only events about other things, such as a
   * stream of GC events, must not cause any.
   */
  static boolean mayBeAboutLocks(Recording recording) {
    Map<String, String> settings = recording.getSettings();
    return settings.isEmpty()
        || "true".equals(settings.get("jdk.JavaMonitorEnter#enabled"))
        || settings.keySet().stream().anyMatch(key -> key.startsWith("queuelock."));
  }

  static boolean holdsSecrets(Recording recording) {
    Map<String, String> settings = recording.getSettings();
    return EVENTS_WITH_SECRETS.stream()
        .anyMatch(it -> "true".equals(settings.get(it + "#enabled")));
  }
}
