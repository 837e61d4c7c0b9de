package io.queuelock.common.internal.options;

import io.queuelock.common.internal.options.Key.Fairness;
import io.queuelock.common.internal.options.Key.OnOff;
import io.queuelock.common.internal.options.Key.Queueing;
import io.queuelock.common.internal.options.Key.Rewrite;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** The options in effect. Immutable, and every value has been checked. */
public final class AgentOptions {
  // Not an EnumMap, which finds the constants by reflection: that is slow at start-up.
  private final Map<Key, Value> values;

  private final SiteRules rules;
  private final boolean measuresOnly;
  private final ClassFilter classes;
  private final List<String> warnings = new ArrayList<>();

  private AgentOptions(Map<Key, Value> values, List<SiteRule> rules) {
    this.values = values;
    boolean anyRuleQueues = false;
    for (SiteRule rule : rules) {
      anyRuleQueues |= rule.algorithm() != null;
    }
    this.rules = new SiteRules(rules, algorithm() == null && anyRuleQueues, isControlled());
    this.measuresOnly = algorithm() == null && !anyRuleQueues;
    classes = new ClassFilter(patterns(Key.INCLUDE), patterns(Key.EXCLUDE));
    if (measuresOnly && relaxesFairLocks(null)) {
      warnings.add("fair=relax has no effect under lock=jdk. Name an algorithm, such as lock=mcs.");
    }
    for (Key key : List.of(Key.RECORD, Key.LABEL)) {
      Value value = values.get(key);
      String warning = value == null ? null : KeyMistakes.swallowed(key, value);
      if (warning != null) {
        warnings.add(warning);
      }
    }
  }

  /**
   * Reads the options. The argument overrides {@code -Dqueuelock.KEY}, which overrides {@code
   * QUEUELOCK_KEY}, which overrides the config file.
   *
   * @param argument what follows {@code -javaagent:queuelock.jar=}, if anything
   * @throws OptionException for the first mistake, even in a value that is overridden
   */
  public static AgentOptions parse(
      @Nullable String argument, Properties system, Map<String, String> environment)
      throws OptionException {
    Map<Key, Value> given = new HashMap<>();
    putAll(given, Sources.environment(environment));
    putAll(given, Sources.properties(system));
    putAll(given, Sources.argument(argument));
    return over(List.of(), given);
  }

  /**
   * Reads the options for a running JVM. They come from the argument and its config file alone, and
   * by default change no lock, and allow switching.
   */
  public static AgentOptions parseForAttach(String argument) throws OptionException {
    Map<Key, Value> given = new HashMap<>();
    putAll(given, Sources.argument(argument));
    return over(Sources.argument("lock=jdk,control=on"), given);
  }

  private static AgentOptions over(List<Setting> otherDefaults, Map<Key, Value> given)
      throws OptionException {
    ConfigFile config = new ConfigFile();
    Value file = given.get(Key.CONFIG);
    if (file != null) {
      config.read((Path) file.parsed());
    }
    Map<Key, Value> values = new HashMap<>();
    putAll(values, Sources.defaults());
    putAll(values, otherDefaults);
    putAll(values, config.settings);
    values.putAll(given);
    return new AgentOptions(values, config.rules);
  }

  private static void putAll(Map<Key, Value> values, List<Setting> settings)
      throws OptionException {
    for (Setting setting : settings) {
      values.put(setting.key(), Value.of(setting));
    }
  }

  /**
   * Reads back {@link #describeLive}, and of {@link #describeFixed} what says which code is
   * rewritten.
   */
  public static AgentOptions ofLocking(String live, String fixed) throws OptionException {
    List<String> scope = new ArrayList<>();
    for (String item : Sources.split(fixed, ',')) {
      Key key = Key.named(item.substring(0, Math.max(0, item.indexOf('='))));
      if (key == Key.REWRITE || key == Key.INCLUDE || key == Key.EXCLUDE) {
        scope.add(item);
      }
    }
    return parse(String.join(",", scope), new Properties(), Map.of())
        .with(Changes.parse(live, "the service's settings"));
  }

  /** Returns the lines of a config file: each option that is not at its default, and the rules. */
  public List<String> asConfigFile() {
    List<String> lines = new ArrayList<>();
    for (Key key : Key.values()) {
      if (differsFromDefault(key)) {
        lines.add(describe(List.of(key)));
      }
    }
    for (SiteRule rule : rules.all()) {
      lines.add(rule.toString());
    }
    return lines;
  }

  private boolean differsFromDefault(Key key) {
    Value value = values.get(key);
    return value != null && !value.text().equals(key.defaultText());
  }

  /** Returns these options with changes made. */
  public AgentOptions with(Changes changes) throws OptionException {
    Map<Key, Value> changed = new HashMap<>(values);
    changed.putAll(changes.values);
    return new AgentOptions(changed, changes.appliedTo(rules.all()));
  }

  /** Tells whether the settings may be switched while the service runs. */
  public boolean isControlled() {
    return value(Key.CONTROL).parsed() == OnOff.ON;
  }

  /** Returns what is valid, and yet looks like a mistake. */
  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the rules for single sites, which may be none. */
  public SiteRules rules() {
    return rules;
  }

  /** Tells whether this is {@code lock=jdk}, with no rule that asks for a queue lock. */
  public boolean measuresOnly() {
    return measuresOnly;
  }

  /** Returns the algorithm, or null for {@code lock=jdk}. */
  public @Nullable Algorithm algorithm() {
    return value(Key.LOCK).parsed() instanceof Algorithm algorithm ? algorithm : null;
  }

  public Handoff handoff() {
    return (Handoff) value(Key.HANDOFF).parsed();
  }

  public WaitPolicy waitPolicy() {
    return (WaitPolicy) value(Key.WAIT).parsed();
  }

  /** Returns how long the head of a queue may be overtaken: from 0 to {@code Long.MAX_VALUE}. */
  public long patienceNanos() {
    return (Long) value(Key.PATIENCE).parsed();
  }

  /** Returns how long a monitor's queue may stand still: from 0 to {@code Long.MAX_VALUE}. */
  public long stallNanos() {
    return (Long) value(Key.STALL).parsed();
  }

  /** Tells whether every monitor gets its queue at its first wait, as strict order needs too. */
  public boolean queuesAlways() {
    return value(Key.QUEUE).parsed() == Queueing.ALWAYS || handoff() == Handoff.FIFO;
  }

  /**
   * Tells whether fair locks follow {@code handoff} and {@code patience} under this rule, if any.
   */
  public boolean relaxesFairLocks(@Nullable SiteRule rule) {
    Fairness ruled = rule == null ? null : rule.fairness();
    return (ruled == null ? value(Key.FAIR).parsed() : ruled) == Fairness.RELAX;
  }

  public boolean rewritesJdkCollections() {
    return rewrites(Rewrite.JDK_COLLECTIONS);
  }

  public boolean rewritesMonitors() {
    return rewrites(Rewrite.MONITORS);
  }

  public boolean rewritesJdkQueues() {
    return rewrites(Rewrite.JDK_QUEUES);
  }

  public boolean rewritesLocks() {
    return rewrites(Rewrite.LOCKS);
  }

  /**
   * Returns a test of dotted class names: {@code include} less {@code exclude}. Leaving out the
   * JDK's and the agent's classes is the caller's job.
   */
  public ClassFilter classes() {
    return classes;
  }

  /** Returns the absolute path of the recording to write, if there is to be one. */
  public @Nullable Path recordFile() {
    Value file = values.get(Key.RECORD);
    return file == null ? null : (Path) file.parsed();
  }

  /** Returns the most that the recording may hold, or 0 for no limit. */
  public long maxSizeBytes() {
    return (Long) value(Key.MAXSIZE).parsed();
  }

  /** Returns how far back the recording reaches, or 0 for no limit. */
  public long maxAgeNanos() {
    return values.containsKey(Key.MAXAGE) ? (Long) value(Key.MAXAGE).parsed() : 0;
  }

  /** Returns this run's name. By default, runs that lock differently have different names. */
  public String label() {
    Value label = values.get(Key.LABEL);
    if (label != null) {
      return label.text();
    }
    List<Key> keys = new ArrayList<>(List.of(Key.LOCK, Key.HANDOFF, Key.WAIT));
    for (Key key :
        List.of(
            Key.PATIENCE,
            Key.STALL,
            Key.QUEUE,
            Key.FAIR,
            Key.REWRITE,
            Key.INCLUDE,
            Key.EXCLUDE,
            Key.CONFIG)) {
      if (differsFromDefault(key)) {
        keys.add(key);
      }
    }
    return describe(keys);
  }

  public LogLevel logLevel() {
    return (LogLevel) value(Key.LOG).parsed();
  }

  /**
   * Returns the options in effect as an agent argument. It parses to the same options, unless a
   * label or a path has a comma.
   */
  public String describe() {
    return describe(keysInEffect());
  }

  private List<Key> keysInEffect() {
    List<Key> keys = new ArrayList<>(List.of(Key.values()));
    if (recordFile() == null) {
      keys.removeAll(List.of(Key.MAXSIZE, Key.MAXAGE));
    }
    if (!isControlled()) {
      keys.remove(Key.CONTROL);
    }
    return keys;
  }

  /** Returns the options that can be switched, and the rules, as {@code set} takes them. */
  public String describeLive() {
    StringBuilder text = new StringBuilder(describe(Key.LIVE));
    for (SiteRule rule : rules.all()) {
      text.append(',').append(rule);
    }
    return text.toString();
  }

  /** Returns the options that only a restart can change. */
  public String describeFixed() {
    List<Key> keys = keysInEffect();
    keys.removeAll(Key.LIVE);
    return describe(keys);
  }

  /** Returns the value of an option that has a default, in its standard spelling. */
  public String textOf(String key) {
    return value(Objects.requireNonNull(Key.named(key))).text();
  }

  private String describe(List<Key> keys) {
    List<String> pairs = new ArrayList<>();
    for (Key key : keys) {
      Value value = values.get(key);
      if (value != null) {
        pairs.add(key + "=" + value.text());
      }
    }
    return String.join(",", pairs);
  }

  private boolean rewrites(Rewrite kind) {
    return ((List<?>) value(Key.REWRITE).parsed()).contains(kind);
  }

  private List<String> patterns(Key key) {
    Value value = values.get(key);
    return value == null ? List.of() : Sources.split(value.text(), ':');
  }

  private Value value(Key keyWithDefault) {
    return Objects.requireNonNull(values.get(keyWithDefault));
  }
}
