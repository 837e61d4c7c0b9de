package io.queuelock.jfr.internal.report;

import static io.queuelock.jfr.internal.report.Words.count;
import static io.queuelock.jfr.internal.report.Words.percent;
import static io.queuelock.jfr.internal.report.Words.time;

import io.queuelock.jfr.internal.read.Measure;
import io.queuelock.jfr.internal.read.Profile;
import io.queuelock.jfr.internal.read.Recording;
import io.queuelock.jfr.internal.read.Share;
import io.queuelock.jfr.internal.read.Site;
import java.time.temporal.ChronoUnit;
import java.util.List;

/** The report for a terminal. Names get lines of their own, so that none is cut short. */
public final class TextReport {
  private static final int WIDTH = 110;
  private static final int MAX_RECORDINGS = 5;
  private static final String INDENT = "    ";
  private static final String ROW = INDENT + "%9s %5s %11s %8s %8s %8s %5s %5s %11s %8s %9s %8s";

  private final StringBuilder text = new StringBuilder();

  private TextReport() {}

  public static String render(Profile profile, int top) {
    TextReport report = new TextReport();
    report.heading(profile);
    if (profile.sites().isEmpty()) {
      report.line("No contention: the agent was running, and no wait for a lock ended.");
    } else {
      report.table(profile, top);
      report.findings(Findings.of(profile));
    }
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
    profile.notes().forEach(note -> wrapped("", "Note: " + note + "."));
    line("");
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
            "time lost",
            "share",
            "contended",
            "wait p50",
            "p99",
            "max",
            "spin",
            "park",
            "handoff p50",
            "p99",
            "timeouts",
            "bypasses"));
    for (int i = 0; i < Math.min(top, sites.size()); i++) {
      site(i + 1, sites.get(i), lost);
    }
    if (sites.size() > top) {
      line("and %s more; --top %s shows all".formatted(sites.size() - top, sites.size()));
    }
  }

  private void site(int rank, Site site, long lost) {
    String algorithms = String.join("+", site.algorithms());
    line("%-3s %s (%s, %s)".formatted(rank + ".", site.name(), site.kind(), algorithms));
    line(
        ROW.formatted(
            time(site.waitNanos()),
            percent(site.waitNanos(), lost),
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
