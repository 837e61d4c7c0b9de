package io.queuelock.agent.internal.ab;

import io.queuelock.jfr.internal.compare.Metric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** A number that a program prints: the first group of the pattern's last match. */
public record Figure(Metric metric, Pattern pattern) {
  // Commas only in threes, so that a decimal comma such as 1,5 is refused and not read as 15.
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(([1-9]\\d{0,2}(,\\d{3})+|\\d+)(\\.\\d*)?|\\.\\d+)([eE][-+]?\\d+)?");

  /** Reads each {@code NAME=REGEX}. Every name must be in just one of the two lists. */
  public static List<Figure> parse(List<String> texts, List<String> higher, List<String> lower) {
    Map<String, Figure> figures = new LinkedHashMap<>();
    for (String text : texts) {
      int equals = text.indexOf('=');
      if (equals < 1) {
        throw new IllegalArgumentException("--metric takes NAME=REGEX, not \"" + text + "\"");
      }
      String name = text.substring(0, equals);
      Pattern pattern = compile(name, text.substring(equals + 1));
      if (name.equals(Plan.SECONDS) || figures.containsKey(name)) {
        throw new IllegalArgumentException(
            "there is already a metric \"" + name + "\"; choose another name");
      }
      if (higher.contains(name) == lower.contains(name)) {
        throw new IllegalArgumentException(
            "give either --higher-is-better " + name + " or --lower-is-better " + name);
      }
      figures.put(name, new Figure(new Metric(name, higher.contains(name)), pattern));
    }
    for (String name : Stream.concat(higher.stream(), lower.stream()).toList()) {
      if (!figures.containsKey(name)) {
        throw new IllegalArgumentException("no --metric is named \"" + name + "\"");
      }
    }
    return List.copyOf(figures.values());
  }

  private static Pattern compile(String name, String regex) {
    Pattern pattern;
    try {
      pattern = Pattern.compile(regex);
    } catch (PatternSyntaxException invalid) {
      throw new IllegalArgumentException(
          "--metric "
              + name
              + ": \""
              + regex
              + "\" is no regular expression ("
              + invalid.getDescription()
              + ")",
          invalid);
    }
    if (pattern.matcher("").groupCount() == 0) {
      throw new IllegalArgumentException(
          "--metric " + name + ": \"" + regex + "\" has no group; put ( ) around the number");
    }
    return pattern;
  }

  double read(Path output) throws IOException, RunFailure {
    String found = Logs.lastMatch(output, pattern, Logs::isAboutAgent);
    String subject = "the metric " + metric.name();
    if (found == null) {
      throw new RunFailure(subject + " is missing: no line of output matches \"" + pattern + "\"");
    }
    if (NUMBER.matcher(found.strip()).matches()) {
      double value = Double.parseDouble(found.replace(",", ""));
      if (Double.isFinite(value)) {
        return value;
      }
    }
    throw new RunFailure(subject + " matched \"" + found + "\", which is no number such as 1234.5");
  }
}
