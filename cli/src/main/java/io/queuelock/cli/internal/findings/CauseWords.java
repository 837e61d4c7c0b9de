package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.findings.Words.count;
import static io.queuelock.cli.internal.findings.Words.threads;
import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.events.CallStack;
import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.files.Span;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.cli.internal.profile.Stretch;
import io.queuelock.common.internal.recording.CodeNames;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Puts into words where threads were, and what they were doing. */
public final class CauseWords {
  private static final int TOP_FRAMES = 3;
  private static final int MOST_FRAMES = 8;
  private static final int MOST_SPANS = 3;
  private static final DateTimeFormatter CLOCK =
      DateTimeFormatter.ofPattern("HH:mm:ss", Locale.ROOT).withZone(ZoneOffset.UTC);

  private CauseWords() {}

  /** Completes "the holder was", as in "sleeping in A.a:1, called from B.b:2". */
  public static String doing(Cause cause) {
    return cause.stack().ownFrames().isEmpty()
        ? cause.activity().words()
        : cause.activity().words() + " in " + path(cause.stack());
  }

  /**
   * The top few of the application's frames, and then the first of each further package. The top is
   * often in a library, and the line to change is where the user's own code calls that.
   */
  static String path(CallStack stack) {
    List<String> shown = new ArrayList<>();
    Map<String, String> firstByPackage = new LinkedHashMap<>();
    for (String frame : stack.ownFrames().stream().distinct().toList()) {
      String type = CodeNames.outermostClassOf(frame);
      boolean isTop = shown.size() < TOP_FRAMES;
      if (isTop) {
        shown.add(frame);
      }
      firstByPackage.putIfAbsent(type.substring(0, Math.max(0, type.lastIndexOf('.'))), frame);
    }
    List<String> further =
        firstByPackage.values().stream().filter(it -> !shown.contains(it)).toList();
    // A library has many packages, so where they are too many, each library gets only its first.
    Set<String> libraries =
        shown.stream().map(CauseWords::libraryOf).collect(Collectors.toCollection(HashSet::new));
    further.stream()
        .filter(
            frame -> libraries.add(libraryOf(frame)) || further.size() <= MOST_FRAMES - TOP_FRAMES)
        .limit(MOST_FRAMES - TOP_FRAMES)
        .forEach(shown::add);
    return String.join(", called from ", shown);
  }

  private static String libraryOf(String frame) {
    return frame.replaceFirst("^((?:[^.]*\\.){1,2}).*", "$1");
  }

  /** Says when threads waited, how many and where, as a sentence. */
  static String waiting(Stretch stretch, Profile profile, String what) {
    Site site = stretch.sites().get(0);
    String where =
        site.mainStack().ownFrames().isEmpty()
            ? " at " + site.name()
            : " in " + path(site.mainStack());
    return "%s waited on average%s for %s%s."
        .formatted(threads(stretch.threads()), when(stretch, profile), what, where);
  }

  /** Begins with a space, and is empty for a stretch that fills nearly all the recorded time. */
  static String when(Stretch stretch, Profile profile) {
    if (stretch.durationNanos() >= 0.8 * profile.durationNanos()) {
      return "";
    }
    List<Span> spans = stretch.spans();
    return " during %s (%s%s UTC)"
        .formatted(
            time(stretch.durationNanos()),
            spans.stream()
                .limit(MOST_SPANS)
                .map(
                    it ->
                        CLOCK.format(Span.instantOf(it.start()))
                            + " to "
                            + CLOCK.format(Span.instantOf(it.end())))
                .collect(Collectors.joining(", ")),
            spans.size() > MOST_SPANS ? " and later," : "");
  }

  /**
   * Says what a holder did, in a sentence that begins with a space, or nothing if it is unknown.
   */
  static String holder(String subject, @Nullable Cause cause) {
    if (cause == null) {
      return "";
    }
    if (cause.activity() == Activity.UNKNOWN) {
      return " %s was in %s.".formatted(subject, cause.holder());
    }
    String chain =
        cause.through().isEmpty()
            ? ""
            : " waited at %s, whose holder"
                .formatted(String.join(", whose holder waited at ", cause.through()));
    boolean showsFrame =
        cause.stack().ownFrames().stream().limit(TOP_FRAMES).anyMatch(cause.holder()::equals);
    return " %s%s was %s%s%s."
        .formatted(
            subject,
            chain,
            cause.isProbable() ? "probably " : "",
            doing(cause),
            showsFrame ? "" : ", under " + cause.holder());
  }

  /**
   * Shares out the waiting, and says what that rests on, in a sentence that begins with a space.
   */
  static String shares(Stretch stretch) {
    Map<Activity, Double> shares = stretch.shares();
    List<Activity> ranked =
        shares.keySet().stream()
            .sorted(Comparator.comparing(it -> -shares.getOrDefault(it, 0.0)))
            .toList();
    List<String> parts = new ArrayList<>();
    double sum = 0;
    for (Activity activity : ranked) {
      // Rounding the running sum makes the parts add up.
      long before = Math.round(100 * sum);
      sum += shares.getOrDefault(activity, 0.0);
      if (Math.round(100 * sum) > before) {
        parts.add(activity.words() + " " + (Math.round(100 * sum) - before) + "%");
      }
    }
    long snapshots = stretch.snapshots();
    String basis =
        snapshots == 0
            ? "By the recorded events"
            : snapshots == 1 ? "In 1 snapshot" : "In " + count(snapshots) + " snapshots";
    return " %s: %s.".formatted(basis, String.join(", ", parts));
  }
}
