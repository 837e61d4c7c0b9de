package io.queuelock.common.internal.options;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The table of options. Parsing, messages and descriptions all follow from it. */
enum Key {
  LOCK(Syntax.CHOICE, "mcs", JdkLocks.withAlgorithms()),
  HANDOFF(Syntax.CHOICE, "adaptive", Handoff.values()),
  WAIT(Syntax.CHOICE, "park", WaitPolicy.values()),
  PATIENCE(Syntax.DURATION, "1ms"),
  STALL(Syntax.DURATION, "500ms"),
  QUEUE(Syntax.CHOICE, "auto", Queueing.values()),
  FAIR(Syntax.CHOICE, "keep", Fairness.values()),
  REWRITE(Syntax.CHOICES, "monitors:locks", Rewrite.values()),
  INCLUDE(Syntax.PATTERNS, "*"),
  EXCLUDE(Syntax.PATTERNS, null),
  RECORD(Syntax.OUTPUT_FILE, null),
  MAXSIZE(Syntax.SIZE, "250MB"),
  MAXAGE(Syntax.DURATION, null),
  LABEL(Syntax.TEXT, null),
  CONFIG(Syntax.INPUT_FILE, null),
  CONTROL(Syntax.CHOICE, "off", OnOff.values()),
  LOG(Syntax.CHOICE, "info", LogLevel.values());

  /** The options that can change while the service runs. */
  static final List<Key> LIVE = List.of(LOCK, HANDOFF, WAIT, PATIENCE, STALL, QUEUE, FAIR);

  enum Syntax {
    CHOICE,
    CHOICES,
    DURATION,
    SIZE,
    PATTERNS,
    INPUT_FILE,
    OUTPUT_FILE,
    TEXT
  }

  private final Syntax syntax;
  private final @Nullable String defaultText;

  @SuppressWarnings("ImmutableEnumChecker") // List.of is immutable, and so are enum constants.
  private final List<Enum<?>> choices;

  Key(Syntax syntax, @Nullable String defaultText, Enum<?>... choices) {
    this.syntax = syntax;
    this.defaultText = defaultText;
    this.choices = List.of(choices);
  }

  static @Nullable Key named(String name) {
    return (Key) find(name, List.of(values()));
  }

  static List<String> spellings() {
    return spellAll(List.of(values()));
  }

  /** Returns a constant as users type it. */
  static String spell(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  static List<String> spellAll(List<? extends Enum<?>> constants) {
    List<String> spellings = new ArrayList<>();
    for (Enum<?> constant : constants) {
      spellings.add(spell(constant));
    }
    return spellings;
  }

  private static @Nullable Enum<?> find(String text, List<? extends Enum<?>> constants) {
    String wanted = text.strip().toLowerCase(Locale.ROOT);
    for (Enum<?> constant : constants) {
      if (spell(constant).equals(wanted)) {
        return constant;
      }
    }
    return null;
  }

  Syntax syntax() {
    return syntax;
  }

  @Nullable String defaultText() {
    return defaultText;
  }

  List<Enum<?>> choices() {
    return choices;
  }

  @Nullable Enum<?> choice(String text) {
    return find(text, choices);
  }

  boolean isList() {
    return syntax == Syntax.CHOICES || syntax == Syntax.PATTERNS;
  }

  /** Completes the sentence "KEY takes ...". */
  String takes() {
    return switch (syntax) {
      case CHOICE -> "one of " + String.join(", ", spellAll(choices));
      case CHOICES -> "one or more of " + String.join(", ", spellAll(choices)) + ", joined by ':'";
      case DURATION -> "a number and a unit (" + String.join(", ", Durations.UNITS) + ")";
      case SIZE -> "a whole number and a unit (KB, MB, GB), or 0 for no limit";
      case PATTERNS -> "class name patterns with '*', joined by ':'";
      case INPUT_FILE -> "a file name";
      case OUTPUT_FILE -> "a file name, in which %p is the process id and %t the time";
      case TEXT -> "one line of text";
    };
  }

  @Override
  public String toString() {
    return spell(this);
  }

  /** The choices of an option that is a switch. */
  enum OnOff {
    ON,
    OFF
  }

  /** The kinds of locking that the agent can take over. */
  enum Rewrite {
    MONITORS,
    LOCKS,
    JDK_QUEUES,
    JDK_COLLECTIONS
  }

  /** Whether a fair lock keeps its strict order. */
  enum Fairness {
    KEEP,
    RELAX
  }

  /** When a monitor gets its queue. */
  enum Queueing {
    AUTO,
    ALWAYS
  }

  /** The choice for {@code lock} that is no algorithm: the JDK's own locks, measured. */
  enum JdkLocks {
    JDK;

    static Enum<?>[] withAlgorithms() {
      Algorithm[] algorithms = Algorithm.values();
      Enum<?>[] choices = Arrays.copyOf(algorithms, algorithms.length + 1, Enum[].class);
      choices[algorithms.length] = JDK;
      return choices;
    }
  }
}
