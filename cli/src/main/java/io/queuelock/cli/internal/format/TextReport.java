package io.queuelock.cli.internal.format;

import static io.queuelock.cli.internal.findings.Words.count;
import static io.queuelock.cli.internal.findings.Words.percent;
import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.WaitSink.Pinning;
import io.queuelock.cli.internal.findings.Findings;
import io.queuelock.cli.internal.findings.Findings.Finding;
import io.queuelock.cli.internal.findings.Thresholds;
import io.queuelock.cli.internal.findings.Words;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Profile.Configuration;
import io.queuelock.cli.internal.profile.Samples;
import io.queuelock.cli.internal.profile.Site;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** The report for a terminal. Names get lines of their own, so that none is cut short. */
public final class TextReport {
  private static final int WIDTH = 110;
  private static final int MAX_RECORDINGS = 5;
  private static final int MAX_CALLERS = 3;
  private static final int MAX_PINNINGS = 5;
  private static final String INDENT = "    ";
  private static final String ROW = INDENT + "%9s %5s %11s %8s %8s %8s %5s %5s %11s %8s %9s %8s";

  private final StringBuilder text = new StringBuilder();

  private TextReport() {}

  public static String render(Profile profile, int top) {
    TextReport report = new TextReport();
    report.heading(profile);
    if (profile.sites().isEmpty()) {
      report.line("No contention was recorded.");
    } else {
      report.table(profile, top);
    }
    if (!profile.configurations().isEmpty()) {
      report.line("");
      report.line(
          "By configuration. A wait counts in full where it began, even if it outlasted a switch.");
    }
    profile.configurations().forEach(part -> report.configuration(part, top));
    report.pinnings(profile.pinnings());
    report.findings(Findings.of(profile));
    return report.text.toString();
  }

  private void heading(Profile profile) {
    List<Recording> recordings = profile.recordings();
    for (Recording recording : recordings.stream().limit(MAX_RECORDINGS).toList()) {
      line(
          recording.file()
              + ": "
              + (recording.label() == null ? "" : recording.label() + ", ")
              + (recording.cores() == null ? "" : recording.cores() + " cores, ")
              + time(recording.durationNanos())
              + " from "
              + recording.start().truncatedTo(ChronoUnit.SECONDS));
    }
    if (recordings.size() > MAX_RECORDINGS) {
      line("and " + (recordings.size() - MAX_RECORDINGS) + " more");
    }
    Thresholds.notesOf(profile).forEach(note -> wrapped("", "Note: " + note + "."));
    line("");
  }

  private void configuration(Configuration part, int top) {
    line("");
    line("Under %s, for %s".formatted(part.settings(), time(part.durationNanos())));
    if (part.profile().sites().isEmpty()) {
      line("No recorded wait began under these settings.");
    } else {
      table(part.profile(), top);
    }
  }

  private void table(Profile profile, int top) {
    List<Site> sites = profile.sites();
    long lost = profile.waitNanos();
    line(
        "Threads lost %s waiting at %s %s."
            .formatted(time(lost), sites.size(), sites.size() == 1 ? "site" : "sites"));
    line("");
    line(
        ROW.formatted(
            "wait",
            "share",
            "contended",
            "p50",
            "p99",
            "max",
            "spin",
            "park",
            "handoff p50",
            "p99",
            "timeouts",
            "bypasses"));
    for (int i = 0; i < Math.min(top, sites.size()); i++) {
      site(i + 1, sites.get(i), profile);
    }
    if (sites.size() > top) {
      line("and %s more; --top %s shows all".formatted(sites.size() - top, sites.size()));
    }
  }

  private void site(int rank, Site site, Profile profile) {
    String algorithms = String.join("+", site.algorithms());
    line(
        "%-3s %s (%s, %s%s, %s)"
            .formatted(
                rank + ".",
                site.name(),
                site.kind(),
                algorithms,
                queuedShare(site),
                Thresholds.describe(site, profile)));
    line(
        ROW.formatted(
            time(site.waitNanos()),
            percent(site.waitNanos(), profile.waitNanos()),
            count(site.total(Measure.CONTENDED)),
            time(site.waitPercentile(50)),
            time(site.waitPercentile(99)),
            time(site.maxWait()),
            percent(site.total(Measure.SPIN_TIME), site.waitNanos()),
            percent(site.total(Measure.PARK_TIME), site.waitNanos()),
            time(site.handoffPercentile(50)),
            time(site.handoffPercentile(99)),
            count(site.total(Measure.TIMEOUTS)),
            count(site.total(Measure.BYPASSES))));
    if (site.holders().isEmpty()) {
      line(INDENT + "main holder: -");
    } else {
      Share<String> holder = site.holders().get(0);
      String share = percent(holder.waitNanos(), site.waitNanos());
      line(INDENT + "main holder: " + holder.key() + " (" + share + " of the waiting)");
    }
    samples(site.samples());
  }

  /** A site may have an algorithm by its settings, and yet no wait that went through a queue. */
  static String queuedShare(Site site) {
    Long queued = site.total(Measure.QUEUED_TIME);
    return queued == null || site.algorithms().equals(List.of("jdk"))
        ? ""
        : ", " + percent(queued, site.waitNanos()) + " queued";
  }

  private void samples(Samples samples) {
    for (Share<String> caller : samples.callers().stream().limit(MAX_CALLERS).toList()) {
      String share = percent(caller.waitNanos(), samples.waitNanos());
      line(INDENT + "caller: " + caller.key() + " (" + share + " of the sampled waiting)");
    }
    Long objects = samples.objects();
    if (objects != null) {
      line(
          INDENT
              + "objects: "
              + (objects < Samples.MOST_OBJECTS ? objects : objects + " or more")
              + (samples.lockClass() == null ? "" : " of " + samples.lockClass())
              + (objects == 1 ? "" : " (the busiest had " + samples.topObjectPercent() + "%)"));
    }
  }

  private void pinnings(List<Pinning> pinnings) {
    if (!pinnings.isEmpty()) {
      line("");
      line("Pinned virtual threads, which are not in the sum of waits");
    }
    for (Pinning pinning : pinnings.stream().limit(MAX_PINNINGS).toList()) {
      line(
          INDENT
              + "%9s %7s times at %s"
                  .formatted(time(pinning.nanos()), count(pinning.count()), pinning.site()));
    }
  }

  private void findings(List<Finding> findings) {
    line("");
    line(findings.isEmpty() ? "No findings." : "Findings");
    String site = "";
    for (Finding finding : findings) {
      if (!finding.site().equals(site)) {
        site = finding.site();
        line("*   " + site);
      }
      wrapped(INDENT, finding.text());
      wrapped(INDENT + "  ", finding.advice());
    }
  }

  private void wrapped(String indent, String paragraph) {
    int room = WIDTH - indent.length();
    String rest = paragraph;
    while (rest.length() > room && rest.lastIndexOf(' ', room) > 0) {
      int space = rest.lastIndexOf(' ', room);
      line(indent + rest.substring(0, space));
      rest = rest.substring(space + 1);
    }
    line(indent + rest);
  }

  /** Everything passes through here, so no name can reach the terminal unchecked. */
  private void line(String line) {
    text.append(Words.printable(line)).append('\n');
  }
}
