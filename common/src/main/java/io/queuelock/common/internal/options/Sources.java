package io.queuelock.common.internal.options;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Finds the settings in each place where options may be given. Values are not yet checked. */
final class Sources {
  private static final String ARGUMENT = "the agent argument";
  private static final String PROPERTY_PREFIX = "queuelock.";
  private static final String VARIABLE_PREFIX = "QUEUELOCK_";

  private Sources() {}

  static List<Setting> defaults() {
    List<Setting> settings = new ArrayList<>();
    for (Key key : Key.values()) {
      String text = key.defaultText();
      if (text != null) {
        settings.add(new Setting(key, text, "the defaults"));
      }
    }
    return settings;
  }

  /** An empty variable counts as unset: that is how scripts and containers clear one. */
  static List<Setting> environment(Map<String, String> environment) throws OptionException {
    Map<String, String> ours = new TreeMap<>();
    for (Map.Entry<String, String> variable : environment.entrySet()) {
      String name = variable.getKey();
      if (hasPrefix(name, VARIABLE_PREFIX)
          && !variable.getValue().isBlank()
          && !isServiceLink(name)) {
        ours.put(name, variable.getValue());
      }
    }
    return prefixed(ours, VARIABLE_PREFIX, "the environment variable ");
  }

  /** Kubernetes sets these for a service named queuelock, or queuelock-demo and the like. */
  private static boolean isServiceLink(String name) {
    return name.endsWith("_SERVICE_HOST")
        || name.endsWith("_PORT")
        || name.contains("_SERVICE_PORT_")
        || (name.contains("_PORT_") && name.matches(".*_PORT_\\d+_(TCP|UDP|SCTP)(_PROTO|_ADDR)?"));
  }

  static List<Setting> properties(Properties system) throws OptionException {
    Map<String, String> ours = new TreeMap<>();
    for (String name : system.stringPropertyNames()) {
      if (hasPrefix(name, PROPERTY_PREFIX)) {
        ours.put(name, system.getProperty(name));
      }
    }
    return prefixed(ours, PROPERTY_PREFIX, "the system property -D");
  }

  static List<Setting> argument(@Nullable String argument) throws OptionException {
    List<Setting> settings = new ArrayList<>();
    for (String item : split(argument == null ? "" : argument, ',')) {
      int equals = item.indexOf('=');
      if (equals < 0) {
        Setting previous = settings.isEmpty() ? null : settings.get(settings.size() - 1);
        throw KeyMistakes.notAPair(item, ARGUMENT, previous);
      }
      add(settings, item.substring(0, equals), item.substring(equals + 1), ARGUMENT);
    }
    return settings;
  }

  /** Returns the items without surrounding spaces, and leaves out the empty ones. */
  static List<String> split(String text, char separator) {
    List<String> items = new ArrayList<>();
    int start = 0;
    while (start < text.length()) {
      int found = text.indexOf(separator, start);
      int end = found < 0 ? text.length() : found;
      String item = text.substring(start, end).strip();
      if (!item.isEmpty()) {
        items.add(item);
      }
      start = end + 1;
    }
    return items;
  }

  private static boolean hasPrefix(String name, String prefix) {
    return name.regionMatches(true, 0, prefix, 0, prefix.length());
  }

  private static List<Setting> prefixed(Map<String, String> entries, String prefix, String place)
      throws OptionException {
    List<Setting> settings = new ArrayList<>();
    for (Map.Entry<String, String> entry : entries.entrySet()) {
      String name = entry.getKey();
      add(settings, name.substring(prefix.length()), entry.getValue(), place + name);
    }
    return settings;
  }

  static void add(List<Setting> settings, String name, String value, String origin)
      throws OptionException {
    Key key = Key.named(name);
    if (key == null) {
      throw KeyMistakes.unknown(name.strip(), value.strip(), origin);
    }
    Setting setting = new Setting(key, value.strip(), origin);
    for (Setting earlier : settings) {
      if (earlier.key() == key) {
        throw KeyMistakes.repeated(earlier, setting);
      }
    }
    settings.add(setting);
  }
}
