package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.findings.Words.percent;
import static io.queuelock.cli.internal.findings.Words.threads;
import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.findings.Findings.Finding;
import io.queuelock.cli.internal.profile.Cause;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Says why threads waited at one site. The questions come in the order in which an answer makes the
 * later ones moot: could the holder run, did it hold long, and if not, what else is in the way.
 */
record Diagnosis(Profile profile, Site site) {
  static final long MIN_WAITS = 10;
  private static final long MIN_HANDOFFS = 100;

  /** Returns null if the figures show no cause. */
  @Nullable Finding find() {
    if (site.samples().pausedShare() >= 0.5) {
      return paused();
    }
    List<Cause> causes = Cause.merged(site.causes());
    List<Cause> longHolds = causes.stream().filter(Cause::isLong).toList();
    boolean blocks = isHalf(longHolds.stream().filter(cause -> cause.activity().blocks()).toList());
    if (!blocks && lacksCores()) {
      return hasFewWaits() ? null : noFreeCore();
    }
    if (!WaitKinds.isLock(site.kind())) {
      return notALock(causes);
    }
    if (isHalf(longHolds) && !site.kind().equals(WaitKinds.SEMAPHORE)) {
      return longHolder(longHolds.get(0));
    }
    if (hasFewWaits()) {
      return null;
    }
    Finding estimated =
        site.longHolders() == null && site.isTimedByAgent() ? estimatedLongHolder() : null;
    if (estimated != null) {
      return estimated;
    }
    return isConvoy() ? convoy() : busyLock(causes);
  }

  private boolean hasFewWaits() {
    return Objects.requireNonNullElse(site.total(Measure.CONTENDED), 0L) < MIN_WAITS
        && !site.isEstimated();
  }

  private boolean isHalf(List<Cause> causes) {
    return !causes.isEmpty()
        && causes.stream().mapToLong(Cause::waitNanos).sum() >= site.waitNanos() / 2;
  }

  private String waiters() {
    return threads(profile.threadsOf(site.waitNanos()));
  }

  private Finding blamingLock(String text, String advice) {
    return new Finding(site.name(), text, advice, site.waitNanos(), true);
  }

  private Finding blamingOther(String text, String advice) {
    return new Finding(site.name(), text, advice, site.waitNanos(), false);
  }

  private Finding paused() {
    return blamingOther(
        "Pauses for garbage collection: the collector had stopped the JVM during %s of the waiting here."
            .formatted(percent(site.samples().pausedShare())),
        "The lock is not the cause. Allocate less, remove calls of System.gc, or choose a collector with shorter pauses.");
  }

  /** If a lock were the limit, most of its threads would be waiting, and leave cores free. */
  boolean lacksCores() {
    return WaitKinds.isLock(site.kind())
        && site.samples().busyShare() >= 0.5
        && profile.threadsOf(site.waitNanos()) < site.samples().threadCount() / 2.0;
  }

  private Finding noFreeCore() {
    return blamingOther(
        "No free core: the CPU was full during %s of the waiting here, so a holder could lose its core to other threads. Of the %s threads that waited, %s did so on average."
            .formatted(
                percent(site.samples().busyShare()),
                site.samples().threadCount(),
                String.format(Locale.ROOT, "%.1f", profile.threadsOf(site.waitNanos()))),
        "The lock is not the cause. Use less CPU, add cores, or run fewer threads.");
  }

  private Finding longHolder(Cause cause) {
    String share = percent(cause.waitNanos(), site.waitNanos());
    long all =
        site.holders().stream()
            .filter(it -> it.key().equals(cause.holder()))
            .mapToLong(Share::waitNanos)
            .sum();
    String held =
        cause.through().isEmpty()
            ? "%s had the lock during %s of the waiting"
                .formatted(
                    cause.holder(), percent(Math.max(all, cause.waitNanos()), site.waitNanos()))
            : "%s caused %s of the waiting, since this lock's holder waited for it at %s"
                .formatted(
                    cause.holder(), share, String.join(", and that one's at ", cause.through()));
    String length =
        cause.holdNanos() > 0
            ? "It held on for about %s at a time.".formatted(time(cause.holdNanos()))
            : "The longest wait was %s.".formatted(time(site.maxWait()));
    String subject =
        cause.through().isEmpty() && all > cause.waitNanos() * 1.05
            ? "During %s of the waiting it was".formatted(share)
            : "It was";
    return new Finding(
        site.name(),
        "A long holder: " + held + ". " + length + CauseWords.sentence(subject, cause),
        "No option shortens a hold. Move slow work, such as I/O, out of the lock, or split the lock.",
        site.waitNanos(),
        true,
        cause.holder());
  }

  private @Nullable Finding estimatedLongHolder() {
    String evidence = new HoldEstimates(profile).evidenceOfLongHolds(site);
    if (evidence == null) {
      return null;
    }
    Share<String> holder = site.holders().get(0);
    return blamingLock(
        "A long holder: %s had the lock during %s of the waiting, and %s."
            .formatted(holder.key(), percent(holder.waitNanos(), site.waitNanos()), evidence),
        "No option shortens a hold. Move slow work, such as I/O, out of the lock, or split the lock.");
  }

  private boolean isConvoy() {
    Long handoffs = site.total(Measure.HANDOFFS);
    Long passing = site.total(Measure.HANDOFF_TIME);
    Long held = site.total(Measure.HOLD_TIME);
    if (handoffs == null || passing == null || held == null || handoffs < MIN_HANDOFFS) {
      return false;
    }
    Long asleep = site.total(Measure.PARK_TIME);
    boolean queued =
        site.waitNanos() >= 2 * (passing + held)
            && (asleep == null ? site.isFair() : asleep >= site.waitNanos() / 2);
    // Against the waiting too: behind a long holder elsewhere, handoffs cost next to nothing.
    boolean costly = passing > held && passing >= site.waitNanos() / 1000;
    // Where running threads go ahead, the lock is in use while a waiter wakes.
    Long overtakes = site.total(Measure.OVERTAKES);
    boolean inTurn =
        profile.ranWith("handoff=fifo")
            || (overtakes == null
                ? site.isFair()
                : site.kind().equals(WaitKinds.LOCK) && overtakes <= handoffs / 10);
    return inTurn
        && queued
        && costly
        && (site.longHolders() != null || !new HoldEstimates(profile).heldLongElsewhere(site));
  }

  private Finding convoy() {
    return blamingLock(
        "A convoy: threads sleep in line, and the lock spent longer passing between them (%s) than they held it (%s)."
                .formatted(
                    time(site.total(Measure.HANDOFF_TIME)), time(site.total(Measure.HOLD_TIME)))
            + CauseWords.waiters(site),
        profile.ranWith("handoff=fifo")
            ? "Try handoff=adaptive, which lets a running thread go ahead of a sleeping one."
            : (site.isFair()
                    ? "The lock is fair. "
                    : "Hardly any thread went ahead of another, as at a fair lock. ")
                + Remedies.ofFairLock());
  }

  private @Nullable Finding busyLock(List<Cause> causes) {
    // Version 0.1 does not say whether holds were short.
    boolean timed = site.isTimedByAgent();
    if (timed && (site.longHolders() == null || profile.threadsOf(site.waitNanos()) < 1)) {
      return null;
    }
    String remedy = Remedies.ofShortHolds(site, profile);
    String general =
        site.kind().equals(WaitKinds.SEMAPHORE)
            ? "Add permits, or keep each for less time."
            : "Move slow work out of it, callbacks included, or share it among fewer threads.";
    String doing =
        causes.stream()
            .filter(cause -> cause.activity() != Activity.UNKNOWN)
            .findFirst()
            .map(cause -> CauseWords.sentence("Its holder was mostly", cause))
            .orElse("");
    String what =
        "%s waited on average for a %s%s (%s)"
            .formatted(
                waiters(),
                site.isFair() ? "fair " : "",
                site.kind(),
                Objects.requireNonNullElse(site.samples().lockClass(), "class unknown"));
    if (timed) {
      return blamingLock(
          "A saturated lock: "
              + what
              + ". Its holds are short, but it is seldom free."
              + CauseWords.waiters(site)
              + doing,
          remedy == null ? "Take it less often, or split it." : remedy);
    }
    if (remedy == null && Remedies.isBeyondOptions(site)) {
      return blamingLock("A lock that no option changes: " + what + "." + doing, general);
    }
    return blamingLock(
        "A busy lock: " + what + ". The JVM does not say how long each hold was." + doing,
        general
            + (remedy == null
                ? " With the agent, a recording names its holders."
                : " If the holds are short, an option may help. " + remedy));
  }

  private @Nullable Finding notALock(List<Cause> causes) {
    String caller =
        Stream.concat(
                site.samples().callers().stream().limit(1).map(Share::key),
                site.samples().mainStack().ownFramesByClass().stream().skip(1).limit(3))
            .distinct()
            .map(frame -> ", called from " + frame)
            .collect(Collectors.joining());
    double average = profile.threadsOf(site.waitNanos());
    String longest =
        site.maxWait() == null ? "" : " The longest wait was " + time(site.maxWait()) + ".";
    Optional<Cause> main =
        causes.stream().filter(cause -> !Site.isUnnamed(cause.holder())).findFirst();
    // One thread that waits for a result, or for room, is how such a program is meant to run.
    return switch (site.kind()) {
      case WaitKinds.POOL ->
          blamingOther(
              "An exhausted pool: %s waited on average at %s%s.%s%s"
                  .formatted(
                      waiters(),
                      site.name(),
                      caller,
                      longest,
                      main.map(cause -> CauseWords.sentence("Once served, they were mostly", cause))
                          .orElse("")),
              "No lock option helps. Give back what is borrowed sooner and on every path, or make the pool larger.");
      case WaitKinds.INITIALIZER ->
          blamingOther(
              "A slow class initializer: %s waited on average for %s%s.%s%s"
                  .formatted(
                      waiters(),
                      site.name(),
                      caller,
                      longest,
                      main.map(cause -> " The initializing thread was in " + cause.holder() + ".")
                          .orElse("")),
              "Move the slow work out of the static initializer, or use the class once at start-up.");
      case WaitKinds.FUTURE ->
          average < 1.5
              ? null
              : blamingOther(
                  "Slow results: %s waited on average for futures at %s%s.%s"
                      .formatted(waiters(), site.name(), caller, longest),
                  "See what the tasks behind them do, and whether their executor has enough threads.");
      default ->
          average < 1.5
              ? null
              : blamingOther(
                  "A full queue: %s waited on average for room at %s%s.%s"
                      .formatted(waiters(), site.name(), caller, longest),
                  "Its consumers are the limit. Make them faster, or add some.");
    };
  }
}
