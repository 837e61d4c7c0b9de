package io.queuelock.jfr.internal.compare;

import com.google.gson.JsonObject;
import io.queuelock.jfr.internal.read.ProfileReader;
import io.queuelock.jfr.internal.read.Progress;
import io.queuelock.jfr.internal.read.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Says which arms differ from the baseline, how sure that is, and which one to adopt. */
public final class Verdict {
  private final ArmChanges arms;
  private final Recommendation recommendation;
  private final SiteChanges sites;

  private Verdict(ArmChanges arms, SiteChanges sites) {
    this.arms = arms;
    this.recommendation = new Recommendation(arms);
    this.sites = sites;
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
          RecordedRun run =
              RecordedRun.of(ProfileReader.read(List.of(file), Window.WHOLE, Progress.NONE));
          groups.computeIfAbsent(arm.name(), name -> new ArrayList<>()).add(run);
        } catch (IOException unusable) {
          notes.add("a recording of " + arm.name() + " is left out: " + unusable.getMessage());
        }
      }
    }
    return new Verdict(
        new ArmChanges(arms, metrics, trials), new SiteChanges(arms.get(0).name(), groups, notes));
  }

  /** Whether some arm is, with confidence, worse than the baseline by more than this. */
  public boolean hasRegression(double tolerancePercent) {
    return arms.changes().stream().anyMatch(change -> change.isWorseBy(tolerancePercent / 100));
  }

  boolean hasDifference() {
    return arms.hasDifference();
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
    Change winner = arms.winner();
    JsonObject json = Json.root();
    json.addProperty("summary", recommendation.summary());
    json.addProperty("winner", winner == null ? null : winner.arm());
    json.addProperty("adopt", winner == null ? null : arms.flagOf(winner.arm()));
    json.add("changes", Json.array(arms.changes(), Change::json));
    json.add("failures", Json.array(arms.failures(), Verdict::failureJson));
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

  private Document document() {
    Document document = new Document();
    document.heading("Verdict");
    recommendation.describe(document);
    document.heading("Ratios to the baseline");
    document.table(
        Change.headings("metric", "arm"),
        arms.changes().stream().map(change -> change.cells(title(change.metric()))).toList());
    document.sentence(
        "The intervals hold together with 95% confidence. Comparisons corrected for: "
            + arms.changes().size()
            + ".");
    arms.metrics().forEach(metric -> document.plot(arms.baseline(), arms.changesIn(metric)));
    if (!arms.failures().isEmpty()) {
      document.heading("Failed runs");
      document.table(
          List.of("arm", "round", "failure", "log"),
          arms.failures().stream()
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

  private static String title(Metric metric) {
    return metric.name() + (metric.higherIsBetter() ? " (higher is better)" : " (lower is better)");
  }
}
