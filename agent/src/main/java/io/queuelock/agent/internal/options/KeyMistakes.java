package io.queuelock.agent.internal.options;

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
