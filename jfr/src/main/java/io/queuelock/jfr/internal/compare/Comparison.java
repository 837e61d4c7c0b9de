package io.queuelock.jfr.internal.compare;

import com.google.gson.JsonObject;
import io.queuelock.jfr.internal.read.Profile;
import io.queuelock.jfr.internal.read.ProfileReader;
import io.queuelock.jfr.internal.read.Progress;
import io.queuelock.jfr.internal.read.Window;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Compares recordings site by site, grouped by their labels. */
public final class Comparison {
  private final SiteChanges sites;
  private final List<String> moves = new ArrayList<>();
  private final Document document = new Document();

  private Comparison(String baseline, Map<String, List<RecordedRun>> groups, List<String> notes) {
    List<RecordedRun> base = Objects.requireNonNull(groups.get(baseline));
    groups.replaceAll(
        (label, runs) -> {
          Map<String, String> moved = MovedSites.between(base, runs);
          moved.forEach((now, then) -> moves.add(then + " is " + now + " in " + label));
          return runs.stream().map(run -> run.renamed(moved)).toList();
        });
    sites = new SiteChanges(baseline, groups, notes);
    document.heading("Waits by site");
    document.sentence("Each ratio is to the recordings labelled " + baseline + ".");
    sites.describe(document, "label");
    moves.forEach(move -> document.sentence("Taken for a site whose line moved: " + move + "."));
  }

  /**
   * Reads files and folders.
   *
   * @param baseline a label; null means the first with the JDK's locks, or else the first
   * @throws IOException if a file is unusable, there is one label only, or none is the baseline
   */
  public static Comparison of(
      List<Path> inputs, @Nullable String baseline, Window window, Progress progress)
      throws IOException {
    List<String> notes = new ArrayList<>();
    List<RecordedRun> runs = new ArrayList<>();
    for (Profile profile : ProfileReader.readEach(inputs, window, progress, notes)) {
      runs.add(RecordedRun.of(profile));
    }
    Map<String, List<RecordedRun>> groups = new LinkedHashMap<>();
    runs.forEach(run -> groups.computeIfAbsent(run.label(), label -> new ArrayList<>()).add(run));
    String labels = "\"" + String.join("\", \"", groups.keySet()) + "\"";
    if (groups.size() < 2) {
      throw new IOException(
          "every recording has the label "
              + labels
              + ", so there is nothing to compare; add recordings made with another label=NAME");
    }
    String chosen =
        baseline != null
            ? baseline
            : runs.stream()
                .filter(RecordedRun::usesJdkLocks)
                .findFirst()
                .orElse(runs.get(0))
                .label();
    if (!groups.containsKey(chosen)) {
      throw new IOException(
          "no recording has the label \"" + chosen + "\"; --baseline takes one of " + labels);
    }
    return new Comparison(chosen, groups, notes);
  }

  public String text() {
    return document.text();
  }

  public String markdown() {
    return document.markdown();
  }

  public String html() throws IOException {
    return document.html();
  }

  public String json() {
    JsonObject json = Json.root();
    sites.addTo(json);
    json.add("moved", Json.strings(moves));
    return Json.line(json);
  }
}
