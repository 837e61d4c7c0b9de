package io.queuelock.common.internal.options;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The messages for a key that is unknown, repeated or missing, with a guess at what was meant. */
final class KeyMistakes {
  private KeyMistakes() {}

  static OptionException unknown(String name, String value, String origin) {
    String nearest = Spelling.nearest(name, Key.spellings());
    Key owner = keyWithChoice(value);
    if (nearest == null && owner != null) {
      nearest = owner.toString();
    }
    String problem = "unknown option \"" + name + "\" (set to \"" + value + "\") in " + origin;
    return new OptionException(problem + allKeys() + didYouMean(nearest));
  }

  static OptionException repeated(Setting first, Setting second) {
    Key key = first.key();
    String problem = key + " is given twice: \"" + first.text() + "\" in " + first.origin();
    problem += " and \"" + second.text() + "\" in " + second.origin() + "; give it once.";
    String joined = key + "=" + first.text() + ":" + second.text();
    return new OptionException(problem + didYouMean(key.isList() ? joined : null));
  }

  /** {@code previous} is the setting before the item, whose list the item may be meant for. */
  static OptionException notAPair(String item, String origin, @Nullable Setting previous) {
    String problem = "\"" + item + "\" in " + origin + " is not key=value";
    Key key = Key.named(item);
    if (key != null) {
      return new OptionException(problem + "; " + key + " takes " + key.takes() + ".");
    }
    Key owner = keyWithChoice(item);
    if (previous != null && previous.key().isList() && (owner == null || owner == previous.key())) {
      String list = previous.key() + "=" + previous.text() + ":" + item;
      return new OptionException(
          problem + "; a list is joined by ':', not ','." + didYouMean(list));
    }
    String guess = owner == null ? guessPair(item) : owner + "=" + item;
    return new OptionException(problem + allKeys() + didYouMean(guess));
  }

  /** Returns a warning if a file name or a label seems to hold another option or a comment. */
  static @Nullable String swallowed(Key key, Value value) {
    String text =
        value.parsed() instanceof Path file ? String.valueOf(file.getFileName()) : value.text();
    String start = "The value of " + key + " is \"" + value.text() + "\", ";
    // A label such as lock=mcs,wait=park is a fair name for a run.
    String separators = key == Key.LABEL ? ";&| \t" : ";&| \t:,";
    for (int at = 1; at < text.length(); at++) {
      int equals = text.indexOf('=', at);
      if (separators.indexOf(text.charAt(at)) >= 0
          && equals > at
          && Key.named(text.substring(at + 1, equals)) != null) {
        return start
            + "so \""
            + text.substring(at + 1).strip()
            + "\" is not an option of its own."
            + " Separate options with ',' in the agent argument, and by lines in a config file.";
      }
      if (text.charAt(at) == '#' && Character.isWhitespace(text.charAt(at - 1))) {
        return start + "with the '#' and all after it. A comment needs a line of its own.";
      }
    }
    return null;
  }

  /** Covers "lock:mcs", "lock mcs" and a misspelt key alone. */
  private static @Nullable String guessPair(String item) {
    List<String> words = Sources.split(item.replace(':', ' '), ' ');
    String key = words.isEmpty() ? null : Spelling.nearest(words.get(0), Key.spellings());
    if (key == null) {
      return null;
    }
    return key + "=" + (words.size() == 2 ? words.get(1) : "VALUE");
  }

  private static @Nullable Key keyWithChoice(String text) {
    for (Key key : Key.values()) {
      if (key.choice(text) != null) {
        return key;
      }
    }
    return null;
  }

  private static String allKeys() {
    return "; the options are " + String.join(", ", Key.spellings()) + ".";
  }

  private static String didYouMean(@Nullable String guess) {
    return guess == null ? "" : " Did you mean " + guess + "?";
  }
}
