package io.queuelock.common.internal.options;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A setting that has passed its checks.
 *
 * @param parsed what it means, in the type that goes with the key's syntax
 * @param text its one standard spelling, which parses to the same meaning
 */
record Value(Object parsed, String text) {
  static Value of(Setting setting) throws OptionException {
    if (setting.text().isEmpty()) {
      throw setting.rejected("it is empty");
    }
    return switch (setting.key().syntax()) {
      case CHOICE -> {
        Enum<?> choice = choice(setting.text(), setting);
        yield new Value(choice, Key.spell(choice));
      }
      case CHOICES -> choices(setting);
      case DURATION -> {
        // As in JFR, an age of 0 needs no unit.
        boolean noLimit = setting.key() == Key.MAXAGE && setting.text().equals("0");
        long nanos = noLimit ? 0 : Durations.parseNanos(setting);
        yield new Value(nanos, Durations.format(nanos));
      }
      case SIZE -> {
        long bytes = Sizes.parseBytes(setting);
        yield new Value(bytes, Sizes.format(bytes));
      }
      case PATTERNS -> patterns(setting);
      case INPUT_FILE -> {
        Path file = ConfigFile.resolve(setting);
        yield new Value(file, file.toString());
      }
      case OUTPUT_FILE -> {
        Path file = RecordFile.resolve(setting);
        yield new Value(file, file.toString().replace("%", "%%"));
      }
      case TEXT -> line(setting);
    };
  }

  private static Enum<?> choice(String word, Setting setting) throws OptionException {
    Enum<?> choice = setting.key().choice(word);
    if (choice != null) {
      return choice;
    }
    if (word.indexOf('=') >= 0) {
      throw setting.rejected("options are separated by ',', and only in the agent argument");
    }
    String nearest = Spelling.nearest(word, Key.spellAll(setting.key().choices()));
    if (!setting.key().isList()) {
      throw setting.rejected("there is no such choice", nearest);
    }
    List<String> corrected = items(setting);
    if (nearest != null) {
      corrected.set(corrected.indexOf(word), nearest);
    }
    throw setting.rejected(
        "there is no choice \"" + word + "\"",
        nearest == null ? null : String.join(":", corrected));
  }

  private static Value choices(Setting setting) throws OptionException {
    List<Enum<?>> given = new ArrayList<>();
    for (String item : items(setting)) {
      given.add(choice(item, setting));
    }
    List<Enum<?>> inTableOrder = new ArrayList<>(setting.key().choices());
    inTableOrder.retainAll(given);
    return new Value(inTableOrder, String.join(":", Key.spellAll(inTableOrder)));
  }

  private static Value patterns(Setting setting) throws OptionException {
    List<String> patterns = items(setting);
    for (String pattern : patterns) {
      ClassFilter.check(pattern, setting);
    }
    return new Value(patterns, String.join(":", patterns));
  }

  private static Value line(Setting setting) throws OptionException {
    String text = setting.text();
    if (text.indexOf('\n') >= 0 || text.indexOf('\r') >= 0) {
      throw setting.rejected("it has a line break");
    }
    return new Value(text, text);
  }

  private static List<String> items(Setting setting) throws OptionException {
    String text = setting.text();
    if (text.indexOf(',') >= 0) {
      throw setting.rejected("a list has no commas", String.join(":", Sources.split(text, ',')));
    }
    List<String> items = Sources.split(text, ':');
    if (items.isEmpty()) {
      throw setting.rejected("the list is empty");
    }
    return items;
  }
}
