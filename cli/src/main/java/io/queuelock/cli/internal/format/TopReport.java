package io.queuelock.cli.internal.format;

import static io.queuelock.cli.internal.findings.Words.count;
import static io.queuelock.cli.internal.findings.Words.percent;
import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.StillWaiting;
import io.queuelock.cli.internal.findings.EndFindings;
import io.queuelock.cli.internal.findings.Thresholds;
import io.queuelock.cli.internal.findings.Words;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** A few seconds of one JVM, short enough for one screen. */
public final class TopReport {
  private static final int MAX_WAITING = 8;
  private static final String ROW = "%8s %5s %9s %8s  %s";

  private final List<String> lines = new ArrayList<>();

  private TopReport() {}

  public static String render(Profile profile, int top, boolean withNotes) {
    TopReport report = new TopReport();
    report.heading(profile);
    report.sites(profile, top);
    profile.otherWaits().stream()
        .limit(top)
        .forEach(
            site ->
                report.lines.add(
                    ROW.formatted(
                        time(site.waitNanos()),
                        "",
                        count(site.total(Measure.CONTENDED)),
                        time(site.waitPercentile(99)),
                        site.name() + " (" + site.kind() + ")")));
    report.waitingNow(profile);
    if (withNotes) {
      Thresholds.notesOf(profile).forEach(note -> report.lines.add("Note: " + note + "."));
    }
    return report.lines.stream()
        .map(it -> Words.printable(it) + "\n")
        .collect(Collectors.joining());
  }

  private void heading(Profile profile) {
    Recording recording = profile.recordings().get(0);
    lines.add(
        String.format(
            Locale.ROOT,
            "%s, %s from %s: on average %.1f threads waited",
            recording.file(),
            time(recording.durationNanos()),
            recording.start().truncatedTo(ChronoUnit.SECONDS),
            profile.waitNanos() / (double) Math.max(1, recording.durationNanos())));
  }

  private void sites(Profile profile, int top) {
    List<Site> sites = profile.sites();
    if (!sites.isEmpty()) {
      lines.add(ROW.formatted("wait", "share", "contended", "p99", "site"));
    }
    for (Site site : sites.stream().limit(top).toList()) {
      lines.add(
          ROW.formatted(
              time(site.waitNanos()),
              percent(site.waitNanos(), profile.waitNanos()),
              count(site.total(Measure.CONTENDED)),
              time(site.waitPercentile(99)),
              site.name()
                  + " ("
                  + Thresholds.describe(site, profile)
                  + SiteTable.queuedShare(site)
                  + ")"));
      if (!site.holders().isEmpty()) {
        lines.add(ROW.formatted("", "", "", "", "main holder: " + site.holders().get(0).key()));
      }
    }
    if (sites.size() > top) {
      lines.add("and " + (sites.size() - top) + " more");
    }
  }

  private void waitingNow(Profile profile) {
    profile.deadlocks().forEach(cycle -> lines.add(EndFindings.deadlock(cycle).text()));
    long threads = profile.sites().stream().mapToLong(Site::stillWaitingCount).sum();
    List<StillWaiting> longest =
        profile.sites().stream()
            .flatMap(site -> site.stillWaiting().stream())
            .sorted(Comparator.comparingLong(StillWaiting::waitNanos).reversed())
            .limit(MAX_WAITING)
            .toList();
    if (threads > 0) {
      lines.add("Still waiting: " + count(threads));
    }
    for (StillWaiting waiter : longest) {
      lines.add(
          "%8s  \"%s\" at %s%s"
              .formatted(
                  time(waiter.waitNanos() == 0 ? null : waiter.waitNanos()),
                  waiter.thread(),
                  waiter.site(),
                  waiter.holder() == null
                      ? ""
                      : ", held by " + EndFindings.describe(waiter.holder())));
    }
  }
}
