package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.events.Measure.BYPASSES;
import static io.queuelock.cli.internal.events.Measure.CONTENDED;
import static io.queuelock.cli.internal.events.Measure.OVERTAKES;
import static io.queuelock.cli.internal.events.Measure.SPIN_TIME;
import static io.queuelock.cli.internal.events.Measure.TIMEOUTS;
import static io.queuelock.cli.internal.findings.Words.count;
import static io.queuelock.cli.internal.findings.Words.percent;
import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.common.internal.recording.WaitKinds;
import io.queuelock.locks.Algorithm;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rules that docs/profiling.md lists. A rule that needs an absent figure stays silent. */
public final class Findings {
  private static final int MAX_FINDINGS = 10;
  private static final long MIN_WAITS = Diagnosis.MIN_WAITS;

  private static final long LONG_SPIN_NANOS = 100_000;

  private final Profile profile;
  private final List<Finding> found = new ArrayList<>();

  private Findings(Profile profile) {
    this.profile = profile;
  }

  /** Deadlocks come first, and then the greatest cost. */
  public static List<Finding> of(Profile profile) {
    Findings findings = new Findings(profile);
    List<Site> sites =
        Stream.concat(profile.sites().stream(), profile.otherWaits().stream())
            .filter(site -> !isSelectors(site))
            .sorted(Comparator.comparingLong(Site::waitNanos).reversed())
            .toList();
    // A site matters with 5% of the waiting for its like, and with waits as long as 1% of the time.
    for (Site site : sites) {
      long like = WaitKinds.isLock(site.kind()) ? profile.waitNanos() : 0;
      findings.judge(
          site,
          site.waitNanos() >= Math.max(like / 20, profile.durationNanos() / 100),
          site == sites.get(0));
    }
    findings.found.addAll(pinnings(profile));
    Set<String> roots = new HashSet<>();
    Stream<Finding> byCost =
        findings.found.stream()
            .sorted(Comparator.comparingLong(Finding::costNanos).reversed())
            .filter(finding -> finding.root() == null || roots.add(finding.root()));
    return Stream.concat(profile.deadlocks().stream().map(EndFindings::deadlock), byCost)
        .limit(MAX_FINDINGS)
        .toList();
  }

  /** A selector's monitors are held across its wait for work. */
  private static boolean isSelectors(Site site) {
    return site.samples().mainStack().topMethod().matches("sun\\.nio\\.ch\\.\\w*Selector\\w*\\..*");
  }

  private void judge(Site site, boolean matters, boolean heaviest) {
    Diagnosis diagnosis = new Diagnosis(profile, site);
    long waits = Objects.requireNonNullElse(site.total(CONTENDED), 0L);
    boolean hasWaits = waits > 0 || site.isEstimated() || !WaitKinds.isLock(site.kind());
    Finding cause =
        hasWaits && (matters || (heaviest && diagnosis.lacksCores())) ? diagnosis.find() : null;
    if (cause != null) {
      found.add(cause);
    }
    if (site.stillWaitingCount() > 0 && (cause != null || WaitKinds.isLock(site.kind()))) {
      found.add(EndFindings.stillWaiting(site));
    }
    if (waits >= MIN_WAITS && matters) {
      wastedSpinning(site, waits);
      bypasses(site, waits);
    }
    if (waits >= MIN_WAITS) {
      timeouts(site, waits);
    }
  }

  private static List<Finding> pinnings(Profile profile) {
    return profile.pinnings().stream()
        .filter(pinning -> pinning.nanos() >= profile.durationNanos() / 100)
        .map(
            pinning ->
                new Finding(
                    pinning.site(),
                    "Pinned virtual threads: they blocked %s times without freeing their carriers, for %s in all%s."
                        .formatted(
                            count(pinning.count()),
                            time(pinning.nanos()),
                            pinning.reason() == null ? "" : " (" + pinning.reason() + ")"),
                    // Only from JDK 24 on does the JVM give a reason, and synchronized no longer
                    // pin.
                    pinning.reason() == null
                        ? "Before JDK 24, blocking inside synchronized pins. Use a ReentrantLock there, move to JDK 25, or run it on a platform thread."
                        : "Move the blocking out of the class initializer or native call, or run it on a platform thread.",
                    pinning.nanos(),
                    true))
        .toList();
  }

  private void wastedSpinning(Site site, long waits) {
    Long spin = site.total(SPIN_TIME);
    if (spin == null || spin < site.waitNanos() / 2 || spin / waits < LONG_SPIN_NANOS) {
      return;
    }
    add(
        site,
        "Wasted spinning: waiters stayed awake for %s of the waiting, %s in all and %s for each wait."
            .formatted(percent(spin, site.waitNanos()), time(spin), time(spin / waits)),
        profile.ranWith("wait=spin") || profile.ranWith("wait=yield")
            ? "Try wait=park, which frees the core."
            : "Waiters may be losing their cores as they spin. Try fewer threads, with wait=park.");
  }

  private void bypasses(Site site, long waits) {
    if (isFrequent(site, BYPASSES, waits)) {
      add(
          site,
          "Frequent bypasses: threads went past the queue to the JVM's monitor %s times in %s waits."
              .formatted(count(site.total(BYPASSES)), count(waits)),
          "The bypass field of queuelock.Acquire says why. For \"stalled\", try a longer stall,"
              + " such as stall=5s; otherwise leave the class alone with exclude=.");
    }
  }

  private void timeouts(Site site, long waits) {
    if (isFrequent(site, TIMEOUTS, waits)) {
      add(
          site,
          "Frequent timeouts: %s of %s waits (%s) timed out or were interrupted."
              .formatted(
                  count(site.total(TIMEOUTS)), count(waits), percent(site.total(TIMEOUTS), waits)),
          "Hold the lock for less time, or allow a longer wait." + orderAdvice(site, waits));
    }
  }

  /**
   * Order keeps a waiter from losing again and again, and takes both the algorithm and the handoff.
   */
  private String orderAdvice(Site site, long waits) {
    for (Algorithm algorithm : Algorithm.values()) {
      String name = algorithm.name().toLowerCase(Locale.ROOT);
      if (!algorithm.isOrdered() && site.algorithms().contains(name)) {
        return " Waiters have no order under lock=%s, so try an ordered lock with handoff=fifo too."
            .formatted(name);
      }
    }
    return profile.ranWith("handoff=adaptive") && isFrequent(site, OVERTAKES, waits)
        ? " Waiters were overtaken, so try handoff=fifo too."
        : "";
  }

  private static boolean isFrequent(Site site, Measure measure, long waits) {
    Long times = site.total(measure);
    return times != null && times >= MIN_WAITS && times >= waits / 20;
  }

  private void add(Site site, String text, String advice) {
    found.add(new Finding(site.name(), text, advice, site.waitNanos(), true));
  }

  /**
   * What the figures show about a site, and what to try.
   *
   * @param blamesLock false if the cause is something other than a lock
   * @param root the holder that it blames, of which one finding is enough
   */
  public record Finding(
      String site,
      String text,
      String advice,
      long costNanos,
      boolean blamesLock,
      @Nullable String root) {
    Finding(String site, String text, String advice, long costNanos, boolean blamesLock) {
      this(site, text, advice, costNanos, blamesLock, null);
    }

    /** The words before the text's first colon. */
    String title() {
      return text.substring(0, Math.max(0, text.indexOf(':')));
    }
  }
}
