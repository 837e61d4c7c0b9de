package io.queuelock.cli.internal.format;

import static io.queuelock.cli.internal.findings.Words.count;
import static io.queuelock.cli.internal.findings.Words.time;
import static io.queuelock.cli.internal.format.Lines.INDENT;

import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.WaitSink.Pinning;
import io.queuelock.cli.internal.findings.Finding;
import io.queuelock.cli.internal.findings.Findings;
import io.queuelock.cli.internal.findings.Summary;
import io.queuelock.cli.internal.findings.Thresholds;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Profile.Configuration;
import io.queuelock.cli.internal.profile.Site;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The report for a terminal: the verdict, the findings, and then the figures. */
public final class TextReport {
  private static final int USUAL_SITES = 10;
  private static final int MAX_RECORDINGS = 5;
  private static final int MAX_PINNINGS = 5;

  private final Lines out = new Lines();
  private final @Nullable Integer top;

  private TextReport(@Nullable Integer top) {
    this.top = top;
  }

  /** Without {@code top}, sites under 1% are folded into one line. */
  public static String render(Profile profile, @Nullable Integer top) {
    TextReport report = new TextReport(top);
    List<Finding> findings = Findings.of(profile);
    report.out.wrapped("", Summary.of(profile, findings).text());
    report.findings(findings, profile);
    report.out.line("");
    report.locks(profile, "No contention for locks was recorded.");
    report.otherWaits(profile);
    report.configurations(profile);
    report.pinnings(profile.pinnings());
    report.sources(profile);
    return report.out.toString();
  }

  /** Shows all that is known of some sites. */
  public static String renderSites(Profile profile, Predicate<Site> wanted) {
    TextReport report = new TextReport(null);
    for (List<Site> ranked : List.of(profile.sites(), profile.otherWaits())) {
      SiteTable table = new SiteTable(report.out, profile, ranked);
      for (Site site : ranked.stream().filter(wanted).toList()) {
        table.heading();
        table.whole(site);
        report.findings(
            Findings.of(profile).stream().filter(it -> it.site().equals(site.name())).toList(),
            profile);
        report.out.line("");
      }
    }
    report.sources(profile);
    return report.out.toString();
  }

  private void findings(List<Finding> findings, Profile profile) {
    out.line("");
    out.line(findings.isEmpty() ? "No findings." : "Findings");
    String site = "";
    for (Finding finding : findings) {
      if (!finding.site().equals(site)) {
        site = finding.site();
        out.line(
            "*   "
                + site
                + profile.sites().stream()
                    .filter(it -> it.name().equals(finding.site()) && it.field() != null)
                    .findFirst()
                    .map(it -> " [" + it.field() + "]")
                    .orElse(""));
      }
      out.wrapped(INDENT, finding.text());
      out.wrapped(INDENT + "  ", finding.advice());
    }
  }

  private void locks(Profile profile, String ifNone) {
    int sites = profile.sites().size();
    if (sites == 0) {
      out.line(ifNone);
      return;
    }
    out.line(
        "Threads lost %s waiting at %s %s."
            .formatted(time(profile.waitNanos()), sites, sites == 1 ? "site" : "sites"));
    table(profile, profile.sites());
  }

  private void otherWaits(Profile profile) {
    if (!profile.otherWaits().isEmpty()) {
      out.line("");
      out.line(
          "They also waited %s for pools, futures, full queues and class initializers."
              .formatted(time(profile.otherWaits().stream().mapToLong(Site::waitNanos).sum())));
      table(profile, profile.otherWaits());
    }
  }

  private void table(Profile profile, List<Site> ranked) {
    out.line("");
    new SiteTable(out, profile, ranked).show(top == null ? USUAL_SITES : top, top == null);
  }

  private void configurations(Profile profile) {
    if (!profile.configurations().isEmpty()) {
      out.line("");
      out.line(
          "By configuration. A wait counts in full where it began, even if it outlasted a switch.");
    }
    for (Configuration part : profile.configurations()) {
      out.line("");
      out.line("Under %s, for %s".formatted(part.settings(), time(part.durationNanos())));
      locks(part.profile(), "No recorded wait began under these settings.");
    }
  }

  private void pinnings(List<Pinning> pinnings) {
    if (!pinnings.isEmpty()) {
      out.line("");
      out.line("Pinned virtual threads, which are not in the sum of waits");
    }
    for (Pinning pinning : pinnings.stream().limit(MAX_PINNINGS).toList()) {
      out.line(
          INDENT
              + "%9s %7s times at %s"
                  .formatted(time(pinning.nanos()), count(pinning.count()), pinning.site()));
    }
  }

  private void sources(Profile profile) {
    out.line("");
    List<Recording> recordings = profile.recordings();
    for (Recording recording : recordings.stream().limit(MAX_RECORDINGS).toList()) {
      out.line(
          recording.file()
              + ": "
              + (recording.label() == null ? "" : recording.label() + ", ")
              + (recording.cores() == null ? "" : recording.cores() + " cores, ")
              + time(recording.durationNanos())
              + " from "
              + recording.start().truncatedTo(ChronoUnit.SECONDS));
    }
    if (recordings.size() > MAX_RECORDINGS) {
      out.line("and " + (recordings.size() - MAX_RECORDINGS) + " more");
    }
    Thresholds.notesOf(profile).forEach(note -> out.wrapped("", "Note: " + note + "."));
  }
}
