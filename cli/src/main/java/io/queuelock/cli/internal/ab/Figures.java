package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Metric;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes figures of the {@code --metric} options. */
public final class Figures {
  private Figures() {}

  /**
   * Reads each tool's name or {@code NAME=REGEX}. Every name of the latter must be in just one of
   * the two lists.
   */
  public static List<Figure> parse(
      List<String> texts, List<String> higher, List<String> lower, @Nullable DecimalMark mark) {
    Map<String, Figure> figures = new LinkedHashMap<>();
    for (String text : texts) {
      for (Figure figure :
          text.indexOf('=') < 1
              ? LoadTools.figuresOf(text)
              : List.of(own(text, higher, lower, mark))) {
        String name = figure.metric().name();
        if (name.equals(Plan.SECONDS) || figures.putIfAbsent(name, figure) != null) {
          throw new IllegalArgumentException(
              "there is already a metric \"" + name + "\"; choose another name");
        }
      }
    }
    for (String name : Stream.concat(higher.stream(), lower.stream()).toList()) {
      if (texts.stream().noneMatch(text -> text.startsWith(name + "="))) {
        throw new IllegalArgumentException("no --metric NAME=REGEX is named \"" + name + "\"");
      }
    }
    return List.copyOf(figures.values());
  }

  private static Figure own(
      String text, List<String> higher, List<String> lower, @Nullable DecimalMark mark) {
    String name = text.substring(0, text.indexOf('='));
    Pattern pattern = compile(name, text.substring(name.length() + 1));
    if (higher.contains(name) == lower.contains(name)) {
      throw new IllegalArgumentException(
          "give either --higher-is-better " + name + " or --lower-is-better " + name);
    }
    return new MatchedFigure(new Metric(name, higher.contains(name)), pattern, mark, true);
  }

  private static Pattern compile(String name, String regex) {
    String subject = "--metric " + name + ": \"" + regex + "\"";
    Pattern pattern;
    try {
      pattern = Pattern.compile(regex);
    } catch (PatternSyntaxException invalid) {
      throw new IllegalArgumentException(
          subject + " is no regular expression (" + invalid.getDescription() + ")", invalid);
    }
    if (pattern.matcher("").groupCount() == 0) {
      throw new IllegalArgumentException(subject + " has no group; put ( ) around the number");
    }
    return pattern;
  }
}
