package io.queuelock.cli.internal.compare;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** How the waits at the busiest sites differ between groups of recordings. */
final class SiteChanges {
  private static final int MOST_SITES = 10;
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
    List<String> sites = busiestFirst(groups);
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
    if (unjudged > 0) {
      document.fold("Rows that are not judged, and are only hints: " + unjudged + ".");
      describeSites(document, groupHeading, false);
    }
  }

  private void describeSites(Document document, String groupHeading, boolean judged) {
    bySite.forEach(
        (site, all) -> {
          List<Change> changes =
              all.stream().filter(change -> change.isJudged() == judged).toList();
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
        better + worse == 0 ? "no difference found" : better + " better, " + worse + " worse";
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
  }
}
