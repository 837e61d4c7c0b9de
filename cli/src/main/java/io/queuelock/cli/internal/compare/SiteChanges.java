package io.queuelock.cli.internal.compare;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** How the waits at the busiest sites differ between groups of recordings. */
final class SiteChanges {
  private static final int MOST_SITES = 10;

  /**
   * A new site is reported once a tenth of a thread waits there. A lighter one may come and go by
   * chance.
   */
  private static final double NEW_MILLIS_PER_SECOND = 100;

  private static final List<Figure> FIGURES =
      List.of(
          new Figure("wait ms/s", RecordedRun::waitMillisPerSecond),
          new Figure("contended/s", RecordedRun::contendedPerSecond),
          new Figure("p99 wait ms", RecordedRun::p99Millis));

  private record Figure(String name, BiFunction<RecordedRun, String, @Nullable Double> reader) {
    List<Double> in(List<RecordedRun> runs, String site) {
      List<Double> values = new ArrayList<>();
      for (RecordedRun run : runs) {
        Double value = reader.apply(run, site);
        if (value != null) {
          values.add(value);
        }
      }
      return values;
    }
  }

  private final String baseline;
  private final Map<String, List<RecordedRun>> groups;
  private final Map<String, List<Change>> bySite = new LinkedHashMap<>();

  /** A sentence on each site at which only the baseline has no waits. */
  private final Map<String, String> newSites = new LinkedHashMap<>();

  private final List<Change> total = new ArrayList<>();
  private final List<String> warnings;
  private final int sitesLeftOut;

  /** No group is empty. */
  SiteChanges(String baseline, Map<String, List<RecordedRun>> groups, List<String> notes) {
    this.baseline = baseline;
    this.groups = groups;
    this.warnings = new ArrayList<>(notes);
    List<RecordedRun> base = groups.get(baseline);
    if (base == null || groups.size() < 2) {
      sitesLeftOut = 0;
      return;
    }
    warnings.addAll(Comparability.warnings(groups));
    groups.forEach(
        (name, runs) -> {
          if (!name.equals(baseline)) {
            Metric metric = new Metric(FIGURES.get(0).name(), false);
            total.add(Change.of(name, metric, totals(base), totals(runs), groups.size() - 1));
          }
        });
    List<String> busiest = busiestFirst(groups);
    busiest.forEach(site -> noteIfNew(site, base));
    List<String> sites =
        Stream.concat(newSites.keySet().stream(), busiest.stream()).distinct().toList();
    int shown = Math.min(MOST_SITES, sites.size());
    sitesLeftOut = sites.size() - shown;
    int comparisons = shown * FIGURES.size() * (groups.size() - 1);
    for (String site : sites.subList(0, shown)) {
      List<Change> changes = new ArrayList<>();
      for (Figure figure : FIGURES) {
        Metric metric = new Metric(figure.name(), false);
        groups.forEach(
            (name, runs) -> {
              if (!name.equals(baseline)) {
                changes.add(
                    Change.of(
                        name, metric, figure.in(base, site), figure.in(runs, site), comparisons));
              }
            });
      }
      bySite.put(site, changes);
    }
  }

  /** A ratio to nothing cannot be judged, and yet this is the plainest change of all. */
  private void noteIfNew(String site, List<RecordedRun> base) {
    if (base.stream().anyMatch(run -> run.waitMillisPerSecond(site) > 0)) {
      return;
    }
    groups.forEach(
        (name, runs) -> {
          DoubleSummaryStatistics waits =
              runs.stream().mapToDouble(run -> run.waitMillisPerSecond(site)).summaryStatistics();
          if (waits.getMin() >= NEW_MILLIS_PER_SECOND) {
            newSites.putIfAbsent(
                site,
                "A new site: %s has %s ms of waiting a second in %s, and none in the baseline."
                    .formatted(site, ChangeFormat.number(waits.getAverage()), name));
          }
        });
  }

  private static List<Double> totals(List<RecordedRun> runs) {
    return runs.stream().map(RecordedRun::totalWaitMillisPerSecond).toList();
  }

  private static List<String> busiestFirst(Map<String, List<RecordedRun>> groups) {
    Map<String, Double> waits = new HashMap<>();
    for (List<RecordedRun> runs : groups.values()) {
      for (RecordedRun run : runs) {
        for (String site : run.sites().keySet()) {
          waits.merge(site, run.waitMillisPerSecond(site) / runs.size(), Double::sum);
        }
      }
    }
    return waits.entrySet().stream()
        .sorted(
            Map.Entry.<String, Double>comparingByValue()
                .reversed()
                .thenComparing(Map.Entry.comparingByKey()))
        .map(Map.Entry::getKey)
        .toList();
  }

  void describe(Document document, String groupHeading) {
    newSites.values().forEach(document::sentence);
    warnings.forEach(warning -> document.sentence("Warning: " + warning + "."));
    document.sentence(summary());
    if (!bySite.isEmpty()) {
      describe(document, groupHeading, "Total of all sites", total);
    }
    if (sitesLeftOut > 0) {
      document.sentence("Sites with less wait, not compared: " + sitesLeftOut + ".");
    }
    describeSites(document, groupHeading, true);
    long unjudged =
        bySite.values().stream().flatMap(List::stream).filter(it -> !it.isJudged()).count();
    unjudged -=
        newSites.keySet().stream()
            .flatMap(site -> bySite.getOrDefault(site, List.of()).stream())
            .filter(it -> !it.isJudged())
            .count();
    if (unjudged > 0) {
      document.fold("Rows that are not judged, and are only hints: " + unjudged + ".");
      describeSites(document, groupHeading, false);
    }
  }

  private void describeSites(Document document, String groupHeading, boolean judged) {
    bySite.forEach(
        (site, all) -> {
          List<Change> changes =
              all.stream()
                  .filter(change -> (change.isJudged() || newSites.containsKey(site)) == judged)
                  .toList();
          if (!changes.isEmpty()) {
            describe(document, groupHeading, site, changes);
          }
        });
  }

  private void describe(
      Document document, String groupHeading, String title, List<Change> changes) {
    document.subheading(title);
    document.table(
        ChangeFormat.headings("figure", groupHeading),
        changes.stream()
            .map(change -> ChangeFormat.cells(change.metric().name(), change))
            .toList());
    String wait = FIGURES.get(0).name();
    document.plot(
        baseline, changes.stream().filter(it -> it.metric().name().equals(wait)).toList());
  }

  private String summary() {
    if (!groups.containsKey(baseline) || groups.size() < 2) {
      return "There is no per-site comparison: it takes a recording of the baseline and one of another arm.";
    }
    if (bySite.isEmpty()) {
      return "No recording has a wait for a lock, so no site explains a difference.";
    }
    List<Change> all = bySite.values().stream().flatMap(List::stream).toList();
    long judged = all.stream().filter(Change::isJudged).count();
    if (judged == 0) {
      return "No site's change can be told from noise; take the ratios as hints.";
    }
    long better = all.stream().filter(Change::isBetter).count();
    long worse = all.stream().filter(Change::isWorse).count();
    String found =
        better + worse == 0
            ? (newSites.isEmpty() ? "no difference found" : "none of them differs")
            : better + " better, " + worse + " worse";
    return "Per-site figures judged: "
        + judged
        + " of "
        + all.size()
        + "; "
        + found
        + ". Less waiting counts as better.";
  }

  void addTo(JsonObject json) {
    json.addProperty("baseline", baseline);
    JsonObject files = new JsonObject();
    groups.forEach(
        (name, runs) ->
            files.add(
                name,
                Json.strings(
                    runs.stream().map(run -> run.recording().file().toString()).toList())));
    json.add("recordings", files);
    json.add("warnings", Json.strings(warnings));
    json.add("total", Json.array(total, ChangeFormat::json));
    JsonArray sites = new JsonArray();
    bySite.forEach(
        (name, changes) -> {
          JsonObject site = new JsonObject();
          site.addProperty("site", name);
          site.add("changes", Json.array(changes, ChangeFormat::json));
          sites.add(site);
        });
    json.add("sites", sites);
    json.addProperty("sitesLeftOut", sitesLeftOut);
    json.add("newSites", Json.strings(List.copyOf(newSites.keySet())));
  }
}
