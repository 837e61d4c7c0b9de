package io.queuelock.jfr.internal.compare;

import com.google.gson.JsonObject;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Says which arms differ from the baseline, how sure that is, and which one to adopt. */
public final class Verdict {
  private static final Pattern SHELL_WORD = Pattern.compile("[\\w@%+=:,./-]+");

  private final List<Arm> arms;
  private final List<Metric> metrics;
  private final String baseline;
  private final List<Trial> failures;
  private final List<Change> changes = new ArrayList<>();
  private final SiteChanges sites;

  private Verdict(List<Arm> arms, List<Metric> metrics, List<Trial> trials, SiteChanges sites) {
    this.arms = List.copyOf(arms);
    this.metrics = List.copyOf(metrics);
    this.sites = sites;
    baseline = arms.get(0).name();
    failures = trials.stream().filter(trial -> trial.failure() != null).toList();
    int comparisons = (arms.size() - 1) * metrics.size();
    for (Metric metric : metrics) {
      List<Double> base = figures(trials, baseline, metric);
      for (Arm arm : arms.subList(1, arms.size())) {
        changes.add(
            Change.of(arm.name(), metric, base, figures(trials, arm.name(), metric), comparisons));
      }
    }
  }

  /**
   * Judges the trials. A recording that cannot be read is left out with a warning.
   *
   * @param recordings by arm name, and maybe incomplete; the baseline's are made with {@code
   *     lock=jdk}
   */
  public static Verdict of(
      List<Arm> arms,
      List<Metric> metrics,
      List<Trial> trials,
      Map<String, List<Path>> recordings) {
    if (arms.isEmpty() || metrics.isEmpty()) {
      throw new IllegalArgumentException("a verdict takes a baseline and a metric");
    }
    Map<String, List<RecordedRun>> groups = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    for (Arm arm : arms) {
      for (Path file : recordings.getOrDefault(arm.name(), List.of())) {
        try {
          RecordedRun run = RecordedRun.read(file);
          groups.computeIfAbsent(arm.name(), name -> new ArrayList<>()).add(run);
        } catch (IOException unusable) {
          notes.add("a recording of " + arm.name() + " is left out: " + unusable.getMessage());
        }
      }
    }
    return new Verdict(arms, metrics, trials, new SiteChanges(arms.get(0).name(), groups, notes));
  }

  private static List<Double> figures(List<Trial> trials, String arm, Metric metric) {
    return trials.stream()
        .filter(trial -> trial.arm().equals(arm) && trial.failure() == null)
        .map(trial -> trial.figures().get(metric.name()))
        .filter(Objects::nonNull)
        .toList();
  }

  /** Whether some arm is, with confidence, worse than the baseline by more than this. */
  public boolean hasRegression(double tolerancePercent) {
    return changes.stream().anyMatch(change -> change.isWorseBy(tolerancePercent / 100));
  }

  /** Whether any arm is better or worse in any metric. */
  boolean hasDifference() {
    return changes.stream().anyMatch(change -> change.isBetter() || change.isWorse());
  }

  public String text() {
    return document().text();
  }

  public String markdown() {
    return document().markdown();
  }

  public String html() throws IOException {
    return document().html();
  }

  public String json() {
    Change winner = winner();
    JsonObject json = Json.root();
    json.addProperty("summary", summary());
    json.addProperty("winner", winner == null ? null : winner.arm());
    json.addProperty("adopt", winner == null ? null : flagOf(winner.arm()));
    json.add("changes", Json.array(changes, Change::json));
    json.add("failures", Json.array(failures, Verdict::failureJson));
    sites.addTo(json);
    return Json.line(json);
  }

  private static JsonObject failureJson(Trial trial) {
    JsonObject json = new JsonObject();
    json.addProperty("arm", trial.arm());
    json.addProperty("round", trial.round());
    json.addProperty("failure", trial.failure());
    json.addProperty("log", trial.log().toString());
    return json;
  }

  private List<Change> changesIn(Metric metric) {
    return changes.stream().filter(change -> change.metric().equals(metric)).toList();
  }

  /** The runs that survive are no fair sample, so a failure on either side rules an arm out. */
  private @Nullable Change winner() {
    return changesIn(metrics.get(0)).stream()
        .filter(change -> change.isBetter() && !failed(change.arm()) && !failed(baseline))
        .max(Comparator.comparingDouble(Change::gain))
        .orElse(null);
  }

  private boolean failed(String arm) {
    return failures.stream().anyMatch(trial -> trial.arm().equals(arm));
  }

  private @Nullable String flagOf(String name) {
    return arms.stream()
        .filter(arm -> arm.name().equals(name))
        .findFirst()
        .orElseThrow()
        .agentFlag();
  }

  private String summary() {
    String metric = metrics.get(0).name();
    List<Change> deciding = changesIn(metrics.get(0));
    Change winner = winner();
    if (winner != null) {
      return "The arm "
          + winner.arm()
          + " is better than the baseline in "
          + metric
          + ", at "
          + Change.number(winner.ratio().estimate())
          + " times its figure.";
    }
    if (deciding.stream().noneMatch(Change::isJudged)) {
      List<String> reasons =
          deciding.stream()
              .map(change -> String.valueOf(change.ratio().obstacle()))
              .distinct()
              .toList();
      return "No verdict on "
          + metric
          + ": "
          + (reasons.isEmpty() ? "there is one arm only" : String.join("; ", reasons))
          + ".";
    }
    if (deciding.stream().anyMatch(Change::isBetter)) {
      return "No recommendation: an arm looks better in "
          + metric
          + ", but it or the baseline had failed runs.";
    }
    if (deciding.stream().anyMatch(Change::isWorse)) {
      return "Keep the baseline: no arm was found better in "
          + metric
          + ", and at least one is worse.";
    }
    String scope =
        deciding.stream().allMatch(Change::isJudged) ? "" : " among the arms that could be judged";
    return "In "
        + metric
        + ", no difference found"
        + scope
        + ". The intervals show how large a one could have been missed.";
  }

  private Document document() {
    Document document = new Document();
    document.heading("Verdict");
    document.sentence(summary());
    recommend(document);
    document.heading("Ratios to the baseline");
    document.table(
        Change.headings("metric", "arm"),
        changes.stream().map(change -> change.cells(title(change.metric()))).toList());
    document.sentence(
        "The intervals hold together with 95% confidence. Comparisons corrected for: "
            + changes.size()
            + ".");
    metrics.forEach(metric -> document.plot(baseline, changesIn(metric)));
    if (!failures.isEmpty()) {
      document.heading("Failed runs");
      document.table(
          List.of("arm", "round", "failure", "log"),
          failures.stream()
              .map(
                  run ->
                      List.of(
                          run.arm(),
                          String.valueOf(run.round()),
                          String.valueOf(run.failure()),
                          run.log().toString()))
              .toList());
    }
    document.heading("Waits by site, against lock=jdk");
    sites.describe(document, "arm");
    return document;
  }

  private void recommend(Document document) {
    if (!failures.isEmpty()) {
      document.sentence(
          "Failed runs, listed below and left out of the figures: " + failures.size() + ".");
    }
    Change winner = winner();
    if (winner == null) {
      if (hasDifference()
          && changesIn(metrics.get(0)).stream()
              .noneMatch(change -> change.isBetter() || change.isWorse())) {
        document.sentence("Another metric does differ; see the table.");
      }
      return;
    }
    if (changesIn(metrics.get(0)).stream().filter(Change::isBetter).count() > 1) {
      document.sentence(
          "Other arms beat the baseline too; arms are not tested against each other.");
    }
    changes.stream()
        .filter(change -> change.arm().equals(winner.arm()) && change.isWorse())
        .forEach(
            change -> document.sentence("Warning: it is worse in " + change.metric().name() + "."));
    String flag = flagOf(winner.arm());
    if (flag != null) {
      document.sentence("To adopt it, add this to the java command:");
      document.code(
          SHELL_WORD.matcher(flag).matches() ? flag : "'" + flag.replace("'", "'\\''") + "'");
    }
  }

  private static String title(Metric metric) {
    return metric.name() + (metric.higherIsBetter() ? " (higher is better)" : " (lower is better)");
  }
}
