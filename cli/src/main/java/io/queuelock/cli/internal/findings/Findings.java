package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.events.Measure.BYPASSES;
import static io.queuelock.cli.internal.events.Measure.CONTENDED;
import static io.queuelock.cli.internal.events.Measure.HANDOFFS;
import static io.queuelock.cli.internal.events.Measure.HANDOFF_TIME;
import static io.queuelock.cli.internal.events.Measure.HOLD_TIME;
import static io.queuelock.cli.internal.events.Measure.OVERTAKES;
import static io.queuelock.cli.internal.events.Measure.PARK_TIME;
import static io.queuelock.cli.internal.events.Measure.SPIN_TIME;
import static io.queuelock.cli.internal.events.Measure.TIMEOUTS;
import static io.queuelock.cli.internal.findings.Words.count;
import static io.queuelock.cli.internal.findings.Words.percent;
import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.common.internal.recording.Times;
import io.queuelock.locks.Algorithm;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

/** The rules that docs/profiling.md lists. A rule that needs an absent figure stays silent. */
public final class Findings {
  private static final int MAX_FINDINGS = 6;
  private static final long MIN_WAITS = 10;
  private static final long MIN_HANDOFFS = 100;

  private static final long LONG_SPIN_NANOS = 100_000;

  private final Profile profile;
  private final List<Finding> found = new ArrayList<>();

  private Findings(Profile profile) {
    this.profile = profile;
  }

  public static List<Finding> of(Profile profile) {
    Findings findings = new Findings(profile);
    // A site matters with 5% of all waiting, and with waits as long as 1% of the recorded time.
    long matters = Math.max(profile.waitNanos() / 20, profile.durationNanos() / 100);
    for (Site site : profile.sites()) {
      findings.judge(site, site.waitNanos() >= matters);
    }
    return Stream.of(EndFindings.of(profile), findings.found, pinnings(profile))
        .flatMap(found -> found.stream().limit(MAX_FINDINGS))
        .toList();
  }

  private void judge(Site site, boolean matters) {
    long waits = Objects.requireNonNullElse(site.total(CONTENDED), 0L);
    boolean explained = matters && waits > 0 && longHolder(site, waits);
    if (waits < MIN_WAITS) {
      return;
    }
    if (matters) {
      if (!explained && !convoy(site) && !site.isTimedByAgent()) {
        untimedLock(site);
      }
      wastedSpinning(site, waits);
      bypasses(site, waits);
    }
    timeouts(site, waits);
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
                    "Move the blocking out of the class initializer or native call, or run it on a"
                        + " platform thread."))
        .toList();
  }

  private void untimedLock(Site site) {
    add(
        site,
        "A lock that no option changes: threads waited %s for a %s (%s), and the JVM does not say where it was held."
            .formatted(
                time(site.waitNanos()),
                site.kind(),
                Objects.requireNonNullElse(site.samples().lockClass(), "class unknown")),
        site.kind().equals("semaphore")
            ? "Add permits, or keep each for less time."
            : "Move slow work out of it, callbacks included, or share it among fewer threads.");
  }

  private boolean convoy(Site site) {
    Long handoffs = site.total(HANDOFFS);
    Long passing = site.total(HANDOFF_TIME);
    Long held = site.total(HOLD_TIME);
    Long asleep = site.total(PARK_TIME);
    if (handoffs == null || passing == null || held == null || asleep == null) {
      return false;
    }
    boolean queued = site.waitNanos() >= 2 * (passing + held) && asleep >= site.waitNanos() / 2;
    // Against the waiting too: behind a long holder elsewhere, handoffs cost next to nothing.
    boolean costly = passing > held && passing >= site.waitNanos() / 1000;
    // Where running threads go ahead, the lock is in use while a waiter wakes.
    Long overtakes = site.total(OVERTAKES);
    boolean fair = site.kind().equals("lock") && overtakes != null && overtakes <= handoffs / 10;
    boolean inTurn = fair || ranWith("handoff=fifo");
    if (handoffs < MIN_HANDOFFS
        || !inTurn
        || !queued
        || !costly
        || (site.longHolders() == null && new HoldEstimates(profile).heldLongElsewhere(site))) {
      return false;
    }
    add(
        site,
        "A convoy: threads sleep in line, and the lock spent longer passing between them (%s) than they held it (%s)."
            .formatted(time(passing), time(held)),
        ranWith("handoff=fifo")
            ? "Try handoff=adaptive, which lets a running thread go ahead of a sleeping one."
            : "Hardly any thread went ahead of another, so the lock is probably fair. Make it unfair.");
    return true;
  }

  private boolean longHolder(Site site, long waits) {
    List<Share<String>> holders = site.longHolders();
    if (holders == null) {
      String evidence =
          waits >= MIN_WAITS && site.isTimedByAgent()
              ? new HoldEstimates(profile).evidenceOfLongHolds(site)
              : null;
      if (evidence != null) {
        addLongHolder(site, site.holders().get(0), evidence);
      }
      return evidence != null;
    }
    if (holders.isEmpty()
        || holders.stream().mapToLong(Share::waitNanos).sum() < site.waitNanos() / 2) {
      return false;
    }
    addLongHolder(
        site,
        holders.get(0),
        "each such hold lasted %s or more. The longest wait was %s"
            .formatted(time(Times.LONG_HOLD_NANOS), time(site.maxWait())));
    return true;
  }

  private void addLongHolder(Site site, Share<String> holder, String evidence) {
    add(
        site,
        "A long holder: %s had the lock during %s of the waiting, and %s."
            .formatted(holder.key(), percent(holder.waitNanos(), site.waitNanos()), evidence),
        "No option shortens a hold. Move slow work, such as I/O, out of the lock, or split the lock.");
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
        ranWith("wait=spin") || ranWith("wait=yield")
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
    return ranWith("handoff=adaptive") && isFrequent(site, OVERTAKES, waits)
        ? " Waiters were overtaken, so try handoff=fifo too."
        : "";
  }

  private static boolean isFrequent(Site site, Measure measure, long waits) {
    Long times = site.total(measure);
    return times != null && times >= MIN_WAITS && times >= waits / 20;
  }

  private boolean ranWith(String option) {
    return profile.recordings().stream().anyMatch(recording -> recording.ranWith(option));
  }

  private void add(Site site, String text, String advice) {
    found.add(new Finding(site.name(), text, advice));
  }

  /** What the figures show about a site, and what to try. */
  public record Finding(String site, String text, String advice) {}
}
