package io.queuelock.cli.internal.compare;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Follows sites whose line numbers differ between two builds. Where a method has as many sites in
 * each, and they are not the same, they are paired in the order of their lines.
 */
final class MovedSites {
  private static final Pattern LINE = Pattern.compile(":(\\d{1,9})(?=@|$)");

  private MovedSites() {}

  /** Returns the baseline's name for each site that the other runs have on another line. */
  static Map<String, String> between(List<RecordedRun> baseline, List<RecordedRun> other) {
    Map<String, List<String>> before = byMethod(baseline);
    Map<String, String> renamed = new TreeMap<>();
    byMethod(other)
        .forEach(
            (method, now) -> {
              List<String> then = before.getOrDefault(method, List.of());
              for (int i = 0; then.size() == now.size() && i < now.size(); i++) {
                if (!then.get(i).equals(now.get(i))) {
                  renamed.put(now.get(i), then.get(i));
                }
              }
            });
    return renamed;
  }

  private static Map<String, List<String>> byMethod(List<RecordedRun> runs) {
    return runs.stream()
        .flatMap(run -> run.sites().keySet().stream())
        .distinct()
        .sorted(Comparator.comparingInt(MovedSites::lineOf))
        .collect(Collectors.groupingBy(name -> LINE.matcher(name).replaceFirst("")));
  }

  private static int lineOf(String site) {
    Matcher line = LINE.matcher(site);
    return line.find() ? Integer.parseInt(line.group(1)) : 0;
  }
}
