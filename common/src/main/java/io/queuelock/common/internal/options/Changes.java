package io.queuelock.common.internal.options;

import io.queuelock.common.internal.options.Key.JdkLocks;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** What a running agent is asked to change: options and site rules, joined by commas. */
public final class Changes {
  /** As a rule's value, this removes the rule. */
  private static final String NO_RULE = "default";

  final Map<Key, Value> values = new HashMap<>();
  private final ConfigFile given = new ConfigFile();
  private final List<String> removedPatterns = new ArrayList<>();

  private Changes() {}

  /**
   * Checks every item.
   *
   * @param origin where the text came from, for messages
   */
  public static Changes parse(String text, String origin) throws OptionException {
    Changes changes = new Changes();
    List<String> items = Sources.split(text, ',');
    if (items.isEmpty() || text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0) {
      throw new OptionException(
          origin + " needs its changes on one line, such as lock=clh,handoff=fifo.");
    }
    for (String item : items) {
      changes.add(item, origin);
    }
    for (Setting setting : changes.given.settings) {
      changes.values.put(setting.key(), Value.of(setting));
    }
    return changes;
  }

  private void add(String item, String origin) throws OptionException {
    int equals = item.indexOf('=');
    if (equals < 0) {
      throw KeyMistakes.notAPair(item, origin, null);
    }
    String name = item.substring(0, equals).strip();
    Key key = Key.named(name);
    if (key != null && !Key.LIVE.contains(key)) {
      throw new OptionException(
          key
              + " in "
              + origin
              + " cannot change while the service runs; restart it with "
              + item
              + ", as ab does without --pid. These can: "
              + String.join(", ", Key.spellAll(Key.LIVE))
              + " and site rules.");
    }
    if (SiteRule.isRule(name) && item.substring(equals + 1).strip().equalsIgnoreCase(NO_RULE)) {
      removedPatterns.add(name.substring(SiteRule.PREFIX.length()).toLowerCase(Locale.ROOT));
    } else {
      given.add(item, origin);
    }
  }

  /** Tells whether these changes name an algorithm or {@code jdk}, for all sites or for some. */
  public boolean chooseLocks() {
    return values.containsKey(Key.LOCK) || !given.rules.isEmpty() || !removedPatterns.isEmpty();
  }

  /** The rules that these changes add or replace. */
  public List<SiteRule> rules() {
    return List.copyOf(given.rules);
  }

  /** {@code lock=jdk} is the off switch, so it also ends the earlier rules that name a queue. */
  List<SiteRule> appliedTo(List<SiteRule> earlier) throws OptionException {
    Map<String, SiteRule> rules = new LinkedHashMap<>();
    for (SiteRule rule : earlier) {
      rules.put(rule.pattern(), rule);
    }
    for (String pattern : removedPatterns) {
      if (rules.remove(pattern) == null) {
        throw new OptionException(
            "there is no rule site." + pattern + " to remove; status lists the rules.");
      }
    }
    Value lock = values.get(Key.LOCK);
    if (lock != null && lock.parsed() == JdkLocks.JDK) {
      rules.values().removeIf(rule -> rule.algorithm() != null);
    }
    for (SiteRule rule : given.rules) {
      rules.put(rule.pattern(), rule);
    }
    return new ArrayList<>(rules.values());
  }
}
