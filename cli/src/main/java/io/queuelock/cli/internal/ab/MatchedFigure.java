package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.ab.RunFailure.MetricFailure;
import io.queuelock.cli.internal.compare.Metric;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The first group of a pattern's last match, with the unit that is in the group or right after it.
 *
 * @param mark null for a point, except that a number which a comma makes ambiguous is refused
 */
record MatchedFigure(Metric metric, Pattern pattern, @Nullable DecimalMark mark, boolean required)
    implements Figure {
  private static final Pattern NUMBER_AND_UNIT =
      Pattern.compile("(.*[\\d.,])\\s*([\\p{L}%]*)(/\\S+)?");
  private static final Pattern NEXT_WORD = Pattern.compile("( ?)\\[?(\\p{L}+)(?![\\p{L}\\d=:])");

  /** What shows that a number began before the group, or goes on after it. */
  private static final Pattern BEGUN = Pattern.compile("(\\d[.,'_\u00a0\u202f]?|(^|\\s)[.-])$");

  /** Such as 1m2s or 1h 5m. */
  private static final Pattern COMPOUND =
      Pattern.compile(
          "(?<![\\d.,])(?=\\d+ ?(?:h ?[\\d.]+ ?[ms]|m(?:in)? ?[\\d.]+ ?s))(?:(\\d+) ?h ?)?(?:(\\d+) ?m(?:in)?(?![a-z]) ?)?(?:(\\d+(?:\\.\\d+)?) ?s(?:ec)?)?");

  private static final Pattern CLOCK =
      Pattern.compile("(?<![\\w.])\\d+(:\\d\\d)+(\\.\\d+)?(?!\\d)");

  private static final Pattern GOES_ON = Pattern.compile("([.,'_\u00a0\u202f]|[eE][-+]?)?\\d");

  @Override
  public @Nullable Quantity read(Path output) throws IOException, MetricFailure {
    Logs.Match match = Logs.lastMatch(output, pattern);
    if (match == null && required) {
      throw new MetricFailure(metric, "is missing: no line of output matches \"" + pattern + "\"");
    }
    return match == null ? null : read(match.line(), match.result());
  }

  private Quantity read(String line, MatchResult match) throws MetricFailure {
    MatchResult compound = aroundGroup(COMPOUND, line, match);
    if (compound != null) {
      double seconds = 0;
      for (int unit = 1; unit <= 3; unit++) {
        seconds = 60 * seconds + Double.parseDouble(Objects.toString(compound.group(unit), "0"));
      }
      return new Quantity(seconds, "s");
    }
    if (aroundGroup(CLOCK, line, match) != null && !pattern.pattern().matches(".*(:\\(|\\):).*")) {
      throw refusal(
          match,
          line,
          "which is part of a time such as 1:02, whose units are unknown; make the program print seconds");
    }
    Matcher parts = NUMBER_AND_UNIT.matcher(Objects.toString(match.group(1), "").strip());
    if (!parts.matches()) {
      throw refusal(match, line, "which is no number such as 1234.5");
    }
    String before = line.substring(0, match.start(1));
    String after = line.substring(match.end(1));
    if (isCutShort(before, match.group(1), after)) {
      throw refusal(
          match,
          line,
          "which is only a part of the number there; widen the group, as in ([\\d.,]+)");
    }
    double number = number(parts.group(1), match, line);
    if (!parts.group(2).isEmpty()) {
      // The group may have cut "ms" to "m".
      Matcher rest = NEXT_WORD.matcher(after);
      boolean goesOn = parts.group(3) == null && rest.lookingAt() && rest.group(1).isEmpty();
      return Quantity.of(number, parts.group(2) + (goesOn ? rest.group(2) : ""));
    }
    Matcher next = NEXT_WORD.matcher(after);
    boolean isUnit =
        next.lookingAt() && (next.group(1).isEmpty() || Quantity.isKnown(next.group(2)));
    return Quantity.of(number, isUnit ? next.group(2) : "");
  }

  private static @Nullable MatchResult aroundGroup(Pattern form, String line, MatchResult match) {
    return form.matcher(line)
        .results()
        .filter(found -> found.start() < match.end(1) && match.start(1) < found.end())
        .findFirst()
        .orElse(null);
  }

  /** A comma that the pattern itself puts beside the group separates columns. */
  private boolean isCutShort(String before, String group, String after) {
    boolean begun = BEGUN.matcher(before).find() && group.matches("[\\d.,].*");
    boolean goesOn = GOES_ON.matcher(after).lookingAt() && group.matches(".*[\\d.,]");
    return (begun && !(before.endsWith(",") && pattern.pattern().contains(",(")))
        || (goesOn && !(after.startsWith(",") && pattern.pattern().contains("),")));
  }

  private double number(String captured, MatchResult match, String line) throws MetricFailure {
    // A sentence may go on after it.
    String text = captured.replaceFirst("(?<=\\d)[.,]$", "");
    Double number = Objects.requireNonNullElse(mark, DecimalMark.POINT).parse(text);
    if (mark == null && text.contains(",") && DecimalMark.COMMA.parse(text) != null) {
      throw refusal(
          match,
          line,
          number == null
              ? "which seems to have a decimal comma; if so, add --decimal-mark comma"
              : "whose comma may group thousands or mark a fraction; add --decimal-mark point or --decimal-mark comma");
    }
    if (number == null) {
      throw refusal(match, line, "which is no number such as 1234.5");
    }
    return number;
  }

  private MetricFailure refusal(MatchResult match, String line, String reason) {
    int from = Math.max(0, match.start() - 20);
    String context = line.substring(from, Math.min(line.length(), from + 120)).strip();
    return new MetricFailure(
        metric,
        "matched \""
            + Objects.toString(match.group(1), "")
            + "\" in \""
            + context
            + "\", "
            + reason);
  }
}
