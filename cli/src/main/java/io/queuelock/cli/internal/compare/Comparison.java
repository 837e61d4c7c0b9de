package io.queuelock.cli.internal.compare;

import com.google.gson.JsonObject;
import io.queuelock.cli.internal.files.Window;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.ProfileReader;
import io.queuelock.cli.internal.profile.ProfileReader.Progress;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Compares recordings site by site, grouped by their labels. */
public final class Comparison {
  private static final Pattern AB_PROCESS_ID = Pattern.compile("(?<=-recording)\\.\\d+\\.jfr$");

  private final SiteChanges sites;
  private final List<String> moves = new ArrayList<>();
  private final Document document = new Document();

  private Comparison(String baseline, Map<String, List<RecordedRun>> groups, List<String> notes) {
    Map<String, String> sameLocks =
        MovedSites.withAndWithoutAgent(groups.values().stream().flatMap(List::stream).toList());
    groups.replaceAll((label, runs) -> runs.stream().map(run -> run.renamed(sameLocks)).toList());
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
    moves.forEach(move -> document.sentence("Taken for a site whose line moved: " + move + "."));
    sameLocks.forEach(
        (taken, made) ->
            document.sentence("Without the agent, %s shows as %s.".formatted(made, taken)));
    sites.describe(document, "label");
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
    List<RecordedRun> runs = read(inputs, window, progress, notes);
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

  /** Each JVM is a run, except that those of one round of {@code ab} are one run together. */
  private static List<RecordedRun> read(
      List<Path> inputs, Window window, Progress progress, List<String> notes) throws IOException {
    Map<String, List<Profile>> rounds = new LinkedHashMap<>();
    for (Profile jvm : ProfileReader.readEach(inputs, window, progress, notes)) {
      String file = jvm.recordings().get(0).file().toString();
      rounds
          .computeIfAbsent(AB_PROCESS_ID.matcher(file).replaceFirst(""), round -> new ArrayList<>())
          .add(jvm);
    }
    List<RecordedRun> runs = new ArrayList<>();
    for (List<Profile> jvms : rounds.values()) {
      List<Path> files = jvms.stream().map(jvm -> jvm.recordings().get(0).file()).toList();
      boolean oneRound = files.size() > 1 && files.stream().allMatch(Files::exists);
      for (Profile run :
          oneRound ? List.of(ProfileReader.read(files, window, Progress.NONE)) : jvms) {
        runs.add(RecordedRun.of(run));
      }
    }
    return runs;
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
