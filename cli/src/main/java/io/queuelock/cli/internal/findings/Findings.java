package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.events.Measure.BYPASSES;
import static io.queuelock.cli.internal.events.Measure.CONTENDED;
import static io.queuelock.cli.internal.events.Measure.OVERTAKES;
import static io.queuelock.cli.internal.events.Measure.SPIN_TIME;
import static io.queuelock.cli.internal.events.Measure.TIMEOUTS;
import static io.queuelock.cli.internal.findings.Words.count;
import static io.queuelock.cli.internal.findings.Words.percent;
import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.WaitSink.Pinning;
import io.queuelock.cli.internal.findings.Finding.Rank;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.cli.internal.profile.Stretch;
import io.queuelock.cli.internal.profile.Timeline;
import io.queuelock.common.internal.recording.WaitKinds;
import io.queuelock.locks.Algorithm;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rules that docs/profiling.md lists. A rule that needs an absent figure stays silent. */
public final class Findings {
  private static final int MAX_FINDINGS = 10;
  private static final int MOST_SITES = 50;
  private static final long MIN_WAITS = 10;
  private static final long LONG_SPIN_NANOS = 100_000;

  /** A site gets a finding if this many threads waited there on average, over some stretch. */
  private static final double FEWEST_THREADS = 0.05;

  /** From this part of the time on, the collector gets a finding even if no lock suffers. */
  private static final double LONG_PAUSES = 0.25;

  private final Profile profile;
  private final List<Finding> found = new ArrayList<>();

  private Findings(Profile profile) {
    this.profile = profile;
  }

  public static List<Finding> of(Profile profile) {
    Findings findings = new Findings(profile);
    profile.deadlocks().forEach(cycle -> findings.found.add(EndFindings.deadlock(cycle)));
    findings.judge(profile.sites(), profile.timeline());
    findings.judge(profile.otherWaits(), profile.otherTimeline());
    findings.pinnings();
    findings.context();
    Set<List<Object>> roots = new HashSet<>();
    return findings.found.stream()
        .map(findings::afterItsLock)
        .sorted(Comparator.comparing(Finding::rank).thenComparingLong(it -> -it.costNanos()))
        .filter(
            it ->
                it.root() == null
                    || roots.add(
                        List.of(
                            it.root().holder(), it.root().stack().ownFrames(), it.blamesLock())))
        .limit(MAX_FINDINGS)
        .toList();
  }

  /** A pool or a queue whose workers wait for a lock is an effect of that lock. */
  private Finding afterItsLock(Finding finding) {
    Cause root = finding.root();
    boolean isEffect =
        root != null
            && !finding.blamesLock()
            && finding.rank() == Rank.CAUSE
            && found.stream()
                .anyMatch(
                    lock ->
                        lock.blamesLock()
                            && lock.rank() == Rank.CAUSE
                            && (root.through().contains(lock.site())
                                || root.activity() == Activity.LOCK
                                || (lock.root() != null
                                    && lock.root().holder().equals(root.holder()))));
    return isEffect ? finding.ranked(Rank.EFFECT) : finding;
  }

  private void judge(List<Site> ranked, Timeline timeline) {
    List<Site> left = new ArrayList<>(ranked.subList(0, Math.min(ranked.size(), MOST_SITES)));
    left.removeIf(Site::isIdle);
    while (!left.isEmpty()) {
      Site first = left.get(0);
      List<Site> lock =
          left.stream().filter(it -> it == first || first.sameLock().contains(it.name())).toList();
      left.removeAll(lock);
      Finding main = null;
      for (Stretch stretch : Stretch.of(lock, timeline)) {
        Finding finding =
            isDeadlocked(lock) || stretch.threads() < FEWEST_THREADS
                ? null
                : new Diagnosis(profile, stretch).find();
        // A small lock beside a large one is noise, unless snapshots show it limiting its threads.
        boolean isSmall = stretch.waitNanos() < profile.contendedNanos() / 20;
        if (finding != null
            && !(isSmall && (finding.rank() == Rank.MINOR || stretch.snapshots() == 0))) {
          found.add(finding);
          main = main == null ? finding : main;
        }
      }
      for (Site site : lock) {
        addDetails(site, main);
      }
    }
  }

  private boolean isDeadlocked(List<Site> lock) {
    return profile.deadlocks().stream()
        .flatMap(List::stream)
        .anyMatch(
            thread ->
                lock.stream()
                    .anyMatch(
                        site -> site.name().equals(thread.site()) && site.stillWaitingCount() > 0));
  }

  private void addDetails(Site site, @Nullable Finding main) {
    Finding place =
        main == null
            ? new Finding(site.name(), "", "", Rank.MINOR, site.waitNanos(), true, null)
            : new Finding(
                site.name(), "", "", main.rank(), main.costNanos(), main.blamesLock(), null);
    if (site.stillWaitingCount() > 0 && (main != null || WaitKinds.isLock(site.kind()))) {
      found.add(
          place.followedBy(
              EndFindings.stillWaiting(site),
              "See what the holder waits for, and that it lets go on every path."));
    }
    long waits = Objects.requireNonNullElse(site.total(CONTENDED), 0L);
    if (waits >= MIN_WAITS && main != null) {
      wastedSpinning(site, waits, place);
      bypasses(site, waits, place);
    }
    if (waits >= MIN_WAITS) {
      timeouts(site, waits, place);
    }
  }

  private void context() {
    Double paused = Summary.pausedShareOf(profile);
    if (paused != null
        && paused >= LONG_PAUSES
        && found.stream().noneMatch(it -> it.title().equals("Pauses for garbage collection"))) {
      found.add(
          new Finding(
              "(the whole JVM)",
              "Pauses for garbage collection: the collector had stopped the JVM, or stalled its threads, for %s of the time."
                  .formatted(percent(paused)),
              Remedies.OF_COLLECTOR,
              Rank.CAUSE,
              Math.round(paused * activeNanos()),
              false,
              null));
    }
    Finding busy = BusyThreads.find(profile);
    if (busy != null && found.stream().noneMatch(it -> it.rank().compareTo(Rank.CAUSE) <= 0)) {
      found.add(busy);
    }
  }

  /** A pause stops every thread that is not idle, so its cost is a part of the time of them all. */
  private long activeNanos() {
    long busy = profile.places().stream().mapToLong(Share::waitNanos).sum();
    return Math.max(profile.durationNanos(), profile.contendedNanos() + busy);
  }

  private void pinnings() {
    for (Pinning pinning : profile.pinnings()) {
      if (pinning.nanos() >= profile.durationNanos() / 100) {
        // Only from JDK 24 on does the JVM give a reason, and synchronized no longer pin.
        String reason = pinning.reason();
        found.add(
            new Finding(
                pinning.site(),
                "Pinned virtual threads: they blocked %s times without freeing their carriers, for %s in all%s."
                    .formatted(
                        count(pinning.count()),
                        time(pinning.nanos()),
                        reason == null ? "" : " (" + reason + ")"),
                reason == null
                    ? "Before JDK 24, blocking inside synchronized pins. Use a ReentrantLock there, move to JDK 25, or run it on a platform thread."
                    : "Move the blocking out of the class initializer or native call, or run it on a platform thread.",
                profile.threadsOf(pinning.nanos()) >= Stretch.FEW_THREADS ? Rank.CAUSE : Rank.MINOR,
                pinning.nanos(),
                false,
                null));
      }
    }
  }

  private void wastedSpinning(Site site, long waits, Finding place) {
    Long spin = site.total(SPIN_TIME);
    if (spin == null || spin < site.waitNanos() / 2 || spin / waits < LONG_SPIN_NANOS) {
      return;
    }
    add(
        place,
        "Wasted spinning: waiters stayed awake for %s of the waiting, %s in all and %s for each wait."
            .formatted(percent(spin, site.waitNanos()), time(spin), time(spin / waits)),
        profile.ranWith("wait=spin") || profile.ranWith("wait=yield")
            ? "Try wait=park, which frees the core."
            : "Waiters may be losing their cores as they spin. Try fewer threads, with wait=park.");
  }

  private void bypasses(Site site, long waits, Finding place) {
    if (isFrequent(site, BYPASSES, waits)) {
      add(
          place,
          "Frequent bypasses: threads went past the queue to the JVM's monitor %s times in %s waits."
              .formatted(count(site.total(BYPASSES)), count(waits)),
          "The bypass field of queuelock.Acquire says why. For \"stalled\", try a longer stall,"
              + " such as stall=5s; otherwise leave the class alone with exclude=.");
    }
  }

  private void timeouts(Site site, long waits, Finding place) {
    if (isFrequent(site, TIMEOUTS, waits)) {
      add(
          place,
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

  private void add(Finding place, String text, String advice) {
    found.add(place.followedBy(text, advice));
  }
}
