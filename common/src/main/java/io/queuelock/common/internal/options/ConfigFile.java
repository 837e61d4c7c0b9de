package io.queuelock.common.internal.options;

import io.queuelock.common.internal.options.Key.Fairness;
import io.queuelock.locks.Algorithm;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * The file that {@code config} names: options and site rules, one to a line. {@code
 * java.util.Properties} cannot name a line, drops a repeated key, and eats a Windows path's
 * backslashes.
 */
final class ConfigFile {
  private static final char UNDECODABLE = 0xFFFD;

  final List<Setting> settings = new ArrayList<>();
  final List<SiteRule> rules = new ArrayList<>();

  static Path resolve(Setting setting) throws OptionException {
    try {
      Path file = Path.of(setting.text()).toAbsolutePath();
      if (Files.isRegularFile(file)) {
        return file;
      }
      throw new OptionException(
          "there is no config file "
              + file
              + ", which "
              + setting.origin()
              + " names; name one that exists.");
    } catch (InvalidPathException malformed) {
      throw setting.rejected("it is not a file name");
    }
  }

  void read(Path file) throws OptionException {
    List<String> lines = TextFile.lines(file);
    for (int index = 0; index < lines.size(); index++) {
      String line = lines.get(index).strip();
      if (line.isEmpty() || line.startsWith("#") || line.startsWith("!")) {
        continue;
      }
      String origin = "line " + (index + 1) + " of " + file;
      // UTF-16 without a byte-order mark reads as text with zeros in it.
      if (line.indexOf(UNDECODABLE) >= 0 || line.indexOf(0) >= 0) {
        throw new OptionException(origin + " is not UTF-8; save the file as UTF-8.");
      }
      add(line, origin);
    }
  }

  void add(String line, String origin) throws OptionException {
    boolean isRule = SiteRule.isRule(line);
    int separator = separatorIn(line, isRule);
    if (separator < 0) {
      throw new OptionException(
          "\"" + line + "\" in " + origin + " is not key=value; begin a comment with #.");
    }
    String key = line.substring(0, separator).strip();
    String value = unquoted(line.substring(separator + 1).strip());
    if (isRule) {
      String pattern = key.substring(SiteRule.PREFIX.length()).replace("\\:", ":");
      addRule(pattern, new Setting(Key.LOCK, key, value, origin));
    } else if (Key.named(key) == Key.CONFIG) {
      throw new OptionException(origin + " names another config file; merge the two.");
    } else {
      Sources.add(settings, key, value, origin);
    }
  }

  private static String unquoted(String value) {
    boolean quoted =
        value.length() >= 2
            && (value.charAt(0) == '"' || value.charAt(0) == '\'')
            && value.indexOf(value.charAt(0), 1) == value.length() - 1;
    return quoted ? value.substring(1, value.length() - 1).strip() : value;
  }

  /** A colon separates too, except in a rule, where it introduces a line number. */
  private static int separatorIn(String line, boolean isRule) {
    int equals = line.indexOf('=');
    int colon = isRule ? -1 : line.indexOf(':');
    return colon >= 0 && (equals < 0 || colon < equals) ? colon : equals;
  }

  private void addRule(String pattern, Setting lock) throws OptionException {
    // A method's name may have spaces, as in Kotlin, and a report then prints it with its line.
    boolean straySpace = pattern.contains(" ") && !pattern.matches("\\S+\\..*\\S:\\d+(@\\S+)?");
    if (pattern.isEmpty() || pattern.contains("/") || straySpace) {
      throw new OptionException(
          "bad site pattern \""
              + pattern
              + "\" in "
              + lock.origin()
              + "; write it as the report shows sites, such as com.acme.Cache.get:42 or com.acme.*.");
    }
    SiteRule rule = ruleOf(pattern, lock);
    for (SiteRule earlier : rules) {
      if (earlier.pattern().equals(rule.pattern())) {
        throw new OptionException(
            "site."
                + pattern
                + " is given twice: in "
                + earlier.origin()
                + " and in "
                + rule.origin()
                + "; give it once.");
      }
    }
    rules.add(rule);
  }

  private static SiteRule ruleOf(String pattern, Setting value) throws OptionException {
    String text = value.text();
    if (Key.FAIR.choice(text) != null) {
      throw value.rejected("it needs an algorithm too", "mcs:" + text);
    }
    int colon = text.indexOf(':');
    Object lock = part(Key.LOCK, colon < 0 ? text : text.substring(0, colon), value);
    Fairness fairness =
        colon < 0 ? null : (Fairness) part(Key.FAIR, text.substring(colon + 1), value);
    Algorithm algorithm = lock instanceof Algorithm chosen ? chosen : null;
    if (algorithm == null && fairness == Fairness.RELAX) {
      throw value.rejected("the JDK's lock cannot be relaxed", "mcs:relax");
    }
    return new SiteRule(pattern, algorithm, fairness, value.origin());
  }

  private static Object part(Key key, String text, Setting rule) throws OptionException {
    String name = key == Key.LOCK ? rule.name() : "what follows the colon of " + rule.name();
    return Value.of(new Setting(key, name, text.strip(), rule.origin())).parsed();
  }
}
