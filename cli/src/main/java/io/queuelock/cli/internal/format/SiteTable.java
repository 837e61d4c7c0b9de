package io.queuelock.cli.internal.format;

import static io.queuelock.cli.internal.findings.Words.count;
import static io.queuelock.cli.internal.findings.Words.percent;
import static io.queuelock.cli.internal.findings.Words.time;
import static io.queuelock.cli.internal.format.Lines.INDENT;

import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.findings.Thresholds;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Samples;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.List;
import java.util.stream.Stream;

/** Sites as text. Names get lines of their own, so that none is cut short. */
record SiteTable(Lines out, Profile profile, List<Site> ranked) {
  private static final String ROW = INDENT + "%9s %5s %11s %8s %8s %8s %5s %5s %11s %8s %9s %8s";
  private static final int MAX_CALLERS = 3;

  private long waitNanos() {
    return ranked.stream().mapToLong(Site::waitNanos).sum();
  }

  void heading() {
    out.line(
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
  }

  /** Shows the heaviest sites, those of one lock together. With {@code folds}, none under 1%. */
  void show(int top, boolean folds) {
    long least = folds ? waitNanos() / 100 : 0;
    List<Site> shown =
        ranked.stream().limit(top).filter(site -> site.waitNanos() >= least).toList();
    heading();
    shown.stream()
        .flatMap(
            site ->
                Stream.concat(
                    Stream.of(site),
                    shown.stream().filter(other -> site.sameLock().contains(other.name()))))
        .distinct()
        .forEach(this::brief);
    if (shown.size() < ranked.size()) {
      long rest = waitNanos() - shown.stream().mapToLong(Site::waitNanos).sum();
      out.line(
          "and %s more, with %s of the waiting; --top %s shows all"
              .formatted(
                  ranked.size() - shown.size(),
                  percent(rest, Math.max(1, waitNanos())),
                  ranked.size()));
    }
  }

  private void brief(Site site) {
    figures(site);
    if (WaitKinds.isLock(site.kind())) {
      out.line(
          INDENT
              + "main holder: "
              + site.holders().stream()
                  .findFirst()
                  .map(holder -> share(holder, site.waitNanos(), "the waiting"))
                  .orElse("-"));
    }
    callers(site, MAX_CALLERS);
    objects(site.samples());
  }

  /** Shows all that is known of a site. */
  void whole(Site site) {
    figures(site);
    objects(site.samples());
    site.holders()
        .forEach(
            holder ->
                out.line(INDENT + "holder: " + share(holder, site.waitNanos(), "the waiting")));
    for (Share<Cause> cause : site.causes()) {
      if (cause.waitNanos() >= site.waitNanos() / 100) {
        cause(cause.key(), percent(cause.waitNanos(), site.waitNanos()));
      }
    }
    callers(site, Integer.MAX_VALUE);
    for (Share<String> thread : site.samples().threads()) {
      out.line(
          INDENT + "thread: " + share(thread, site.samples().waitNanos(), "the sampled waiting"));
    }
  }

  private void cause(Cause cause, String share) {
    out.wrapped(
        INDENT,
        "%s of the waiting: %s%s%s%s"
            .formatted(
                share,
                cause.holder(),
                cause.stack().rootFirst().isEmpty()
                    ? ""
                    : (cause.isProbable() ? " was probably " : " was ") + cause.activity().words(),
                cause.holdNanos() == 0 ? "" : ", in holds of about " + time(cause.holdNanos()),
                cause.through().isEmpty()
                    ? ""
                    : ", by way of " + String.join(" and ", cause.through())));
    List<String> own = cause.stack().ownFrames();
    Stream.concat(
            Stream.of(cause.stack().topMethod())
                .filter(top -> !top.isEmpty() && !CodeNames.isApplication(top)),
            own.stream())
        .forEach(frame -> out.line(INDENT + INDENT + "at " + frame));
  }

  private void figures(Site site) {
    String name = site.name() + (site.field() == null ? "" : " [" + site.field() + "]");
    String how =
        WaitKinds.isLock(site.kind())
            ? ", " + String.join("+", site.algorithms()) + queuedShare(site)
            : "";
    out.line(
        "%-3s %s (%s%s%s, %s)"
            .formatted(
                ranked.indexOf(site) + 1 + ".",
                name,
                site.isFair() ? "fair " : "",
                site.kind(),
                how,
                Thresholds.describe(site, profile)));
    out.line(
        ROW.formatted(
            time(site.waitNanos()),
            percent(site.waitNanos(), waitNanos()),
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
    if (!site.sameLock().isEmpty()) {
      out.wrapped(INDENT, "same lock as: " + String.join(", ", site.sameLock()));
    }
  }

  /** A site may have an algorithm by its settings, and yet no wait that went through a queue. */
  static String queuedShare(Site site) {
    Long queued = site.total(Measure.QUEUED_TIME);
    return queued == null || site.algorithms().equals(List.of("jdk"))
        ? ""
        : ", " + percent(queued, site.waitNanos()) + " queued";
  }

  private void callers(Site site, int most) {
    site.samples().callers().stream()
        .limit(most)
        .forEach(
            caller ->
                out.line(
                    INDENT
                        + "caller: "
                        + share(caller, site.samples().waitNanos(), "the sampled waiting")));
  }

  private void objects(Samples samples) {
    Long objects = samples.objects();
    if (objects != null) {
      out.line(
          INDENT
              + "objects: "
              + (objects < Samples.MOST_OBJECTS ? objects : objects + " or more")
              + (samples.lockClass() == null ? "" : " of " + samples.lockClass())
              + (objects == 1 ? "" : " (the busiest had " + samples.topObjectPercent() + "%)"));
    }
  }

  private static String share(Share<String> share, long whole, String what) {
    return "%s (%s of %s)".formatted(share.key(), percent(share.waitNanos(), whole), what);
  }
}
