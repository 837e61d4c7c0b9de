package io.queuelock.cli.internal.compare;

import com.google.gson.JsonObject;
import io.queuelock.cli.internal.files.Window;
import io.queuelock.cli.internal.profile.ProfileReader;
import io.queuelock.cli.internal.profile.ProfileReader.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Says which arms differ from the baseline, how sure that is, and which one to adopt. */
public final class Verdict {
  private final ArmChanges arms;
  private final Recommendation recommendation;
  private final SiteChanges sites;
  private final Set<String> neverQueued;

  private final Circumstances circumstances;

  private Verdict(
      Circumstances circumstances, ArmChanges arms, SiteChanges sites, Set<String> neverQueued) {
    this.circumstances = circumstances;
    this.arms = arms;
    this.recommendation = new Recommendation(arms, circumstances);
    this.sites = sites;
    this.neverQueued = neverQueued;
  }

  /**
   * Judges the trials. A recording that cannot be read is left out with a warning.
   *
   * @param recordings by arm name, those of one round, and maybe incomplete; the baseline's are
   *     made with {@code lock=jdk}
   */
  public static Verdict of(
      Circumstances circumstances,
      List<Arm> arms,
      List<Metric> metrics,
      List<Trial> trials,
      Map<String, List<Path>> recordings) {
    if (arms.isEmpty() || metrics.isEmpty()) {
      throw new IllegalArgumentException("a verdict takes a baseline and a metric");
    }
    Map<String, List<RecordedRun>> groups = new LinkedHashMap<>();
    List<String> notes = new ArrayList<>();
    Set<String> neverQueued = new TreeSet<>(circumstances.neverQueued());
    for (Arm arm : arms) {
      List<Path> readable = new ArrayList<>();
      for (Path file : recordings.getOrDefault(arm.name(), List.of())) {
        if (read(List.of(file), arm, notes) != null) {
          readable.add(file);
        }
      }
      RecordedRun round = readable.isEmpty() ? null : read(readable, arm, notes);
      if (round != null) {
        groups.put(arm.name(), List.of(round));
        if (arm.agentFlag() != null && !round.usesJdkLocks() && !round.mayHaveQueued()) {
          neverQueued.add(arm.name());
        }
      }
    }
    return new Verdict(
        circumstances,
        new ArmChanges(arms, metrics, Symptom.marked(trials, arms.get(0).name())),
        new SiteChanges(arms.get(0).name(), groups, notes),
        neverQueued);
  }

  private static @Nullable RecordedRun read(List<Path> files, Arm arm, List<String> notes) {
    try {
      return RecordedRun.of(ProfileReader.read(files, Window.WHOLE, Progress.NONE));
    } catch (IOException unusable) {
      notes.add("a recording of " + arm.name() + " is left out: " + unusable.getMessage());
      return null;
    }
  }

  public RegressionCheck checkRegression(double tolerancePercent) {
    return RegressionCheck.of(arms, tolerancePercent);
  }

  /**
   * Says why arms are out, if runs failed or errors rose and no other arm won. Otherwise it is
   * empty.
   */
  public String failure() {
    return arms.winner() != null ? "" : String.join(" ", recommendation.exclusions());
  }

  /** The arms that are better than the baseline and fit to adopt, best first. */
  public List<String> adoptableArms() {
    return arms.adoptable().stream().map(Change::arm).toList();
  }

  /** Tells whether every arm was judged in the deciding metric, and no run failed. */
  public boolean isConclusive() {
    return arms.isConclusive();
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
    json.addProperty(
        "summary", (recommendation.summary() + " " + recommendation.command()).strip());
    json.addProperty("decision", recommendation.decision().name().toLowerCase(Locale.ROOT));
    json.add("neverQueued", Json.strings(List.copyOf(neverQueued)));
    json.addProperty("winner", winner == null ? null : winner.arm());
    json.addProperty("adopt", recommendation.flag());
    json.addProperty("set", winner == null ? null : arms.named(winner.arm()).changes());
    json.add("experiment", circumstances.json());
    json.add("changes", Json.array(arms.changes(), ChangeFormat::json));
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
    recommendation.describe(document);
    neverQueued.forEach(
        arm ->
            document.sentence(
                "No wait under "
                    + arm
                    + " went through a queue, so the test compared the JDK with itself. Use a load under which threads wait for locks, or add queue=always."));
    document.heading("Ratios to the baseline");
    document.table(
        ChangeFormat.headings("metric", "arm"),
        arms.changes().stream()
            .map(change -> ChangeFormat.cells(change.metric().title(), change))
            .toList());
    document.sentence(
        "The intervals hold together with 95% confidence. Comparisons corrected for: "
            + arms.changes().size()
            + ".");
    document.sentence(
        circumstances.live() == null
            ? "Means are geometric."
            : "Means are geometric. A ratio is adjusted for drift and for what one slot leaves to the next, so it can differ from the mean divided by the baseline.");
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
    document.heading("What was run");
    circumstances.describe(document);
    if (circumstances.live() == null) {
      document.heading("Waits by site, against lock=jdk");
      sites.describe(document, "arm");
    }
    return document;
  }
}
