package io.queuelock.cli.internal.compare;

import io.queuelock.cli.internal.profile.Site;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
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

  /**
   * The agent names a {@code ReentrantLock} by where it was made, and the JVM by where it is taken.
   * Returns the agent's name for each of the JVM's, if just one of its locks is taken in that
   * method.
   */
  static Map<String, String> withAndWithoutAgent(List<RecordedRun> runs) {
    List<Site> locks =
        runs.stream()
            .flatMap(run -> run.profile().sites().stream())
            .filter(site -> site.kind().equals(WaitKinds.LOCK))
            .toList();
    Map<String, Set<String>> byMethod = new HashMap<>();
    for (Site lock : locks.stream().filter(Site::isTimedByAgent).toList()) {
      lock.samples()
          .callers()
          .forEach(
              caller ->
                  byMethod
                      .computeIfAbsent(CodeNames.methodOf(caller.key()), key -> new HashSet<>())
                      .add(lock.name()));
    }
    Map<String, String> renamed = new TreeMap<>();
    for (RecordedRun run : runs.stream().filter(it -> !it.recording().hasAgent()).toList()) {
      for (Site site : run.profile().sites()) {
        Set<String> made = byMethod.getOrDefault(CodeNames.methodOf(site.name()), Set.of());
        if (site.kind().equals(WaitKinds.LOCK) && made.size() == 1) {
          renamed.put(site.name(), made.iterator().next());
        }
      }
    }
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
