package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.findings.Words.percent;
import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.findings.Finding.Rank;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.cli.internal.profile.Stretch;
import io.queuelock.common.internal.recording.Times;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Says why threads waited in one stretch, and whether that is what limits them. */
final class Diagnosis {
  /** One thread that waits for a result, or for room, is how such a program is meant to run. */
  private static final double MORE_THAN_ONE = 1.5;

  /** Threads meet briefly at many locks while a JVM starts, and that limits nothing. */
  private static final long SHORTEST_STALL_NANOS = 1_000_000_000;

  /** A lock that lets fewer waiters through than one in this time is held long. */
  private static final long SLOW_TURN_NANOS = 1_000_000;

  /**
   * On a full CPU every handoff waits for a core, so convoys come and go at any fair lock. One is
   * the limit only if this part of the lock's threads wait on average.
   */
  private static final double WAITING_IN_A_CONVOY = 0.6;

  /**
   * A blocked holder that has waiters for this part of all the time leaves its lock little room for
   * more load. Threads with a steady pace fall into step behind it, and so wait only briefly.
   */
  private static final double OFTEN = 0.3;

  private final Profile profile;
  private final Stretch stretch;
  private final Site site;
  private final Map<Activity, Double> shares;

  Diagnosis(Profile profile, Stretch stretch) {
    this.profile = profile;
    this.stretch = stretch;
    site = stretch.sites().get(0);
    shares = stretch.shares();
  }

  /** Returns null if there is nothing to say. */
  @Nullable Finding find() {
    if (!WaitKinds.isLock(site.kind())) {
      return notALock();
    }
    if (site.pausedShare() > 0.5) {
      return finding(
          stretch.threads() >= Stretch.FEW_THREADS ? Rank.CAUSE : Rank.MINOR,
          false,
          "Pauses for garbage collection: the collector had stopped the JVM, or stalled its threads, during %s of the waiting here."
              .formatted(percent(site.pausedShare())),
          "The lock is not the cause. " + Remedies.OF_COLLECTOR,
          null);
    }
    if (lacksCores()) {
      return noFreeCore();
    }
    Rank rank = isLimit() ? Rank.CAUSE : Rank.MINOR;
    Cause cause = mainCause();
    String text =
        CauseWords.waiting(stretch, profile, "a " + (site.isFair() ? "fair " : "") + site.kind())
            + whoWaited();
    if (share(Activity.HANDOFF) > 0.5) {
      return briefHolds(rank, text);
    }
    text += CauseWords.holder("The holder", cause) + typicalWait() + CauseWords.shares(stretch);
    if (isMostlyBlocked()
        || share(Activity.HOLDING) > 0.5
        || (cause != null && share(Activity.UNKNOWN) < 0.5 && holdsLong(cause))) {
      return finding(rank, true, "A long holder: " + text, Remedies.ofLongHolds(site), cause);
    }
    String option = Remedies.ofShortHolds(site, profile);
    return finding(
        rank,
        true,
        "A busy lock: " + text,
        Remedies.ofBusyLock(site)
            + (option == null ? "" : " If the holds are short, an option may help. " + option),
        cause);
  }

  private Finding finding(
      Rank rank, boolean blamesLock, String text, String advice, @Nullable Cause root) {
    return new Finding(site.name(), text, advice, rank, stretch.waitNanos(), blamesLock, root);
  }

  private double share(Activity activity) {
    return shares.getOrDefault(activity, 0.0);
  }

  private boolean isMostlyBlocked() {
    return Stream.of(Activity.values()).filter(Activity::blocks).mapToDouble(this::share).sum()
        > 0.5;
  }

  /** The heaviest of the causes that have the activity which prevails in this stretch. */
  private @Nullable Cause mainCause() {
    return stretch.causes().stream()
        .map(Share::key)
        .filter(
            cause ->
                !cause.holder().startsWith("(")
                    && cause.activity() != Activity.HANDOFF
                    && share(cause.activity()) >= 0.1)
        .sorted(Comparator.comparingDouble(cause -> -share(cause.activity())))
        .findFirst()
        .orElse(null);
  }

  /** If the lock were the limit, most of its threads would be waiting, and leave cores free. */
  private boolean lacksCores() {
    if (stretch.fullCpuShare() <= 0.5 || isMostlyBlocked()) {
      return false;
    }
    // A full CPU lengthens every handoff, so a holder at work need not have most of the waiting.
    boolean isSeenAtWork =
        share(Activity.HANDOFF) + share(Activity.UNKNOWN) < 0.75
            && 2 * stretch.contendedNanos() > stretch.durationNanos();
    // A line that forms only behind a thread which has lost its core soon empties again.
    if (stretch.waiters() > stretch.running() && (isSeenAtWork || isSeldomEmpty())) {
      return mostlyRun();
    }
    boolean awaitsCores =
        share(Activity.HANDOFF) > 0.5
            && stretch.threads() < WAITING_IN_A_CONVOY * (stretch.waiters() + stretch.busy());
    return mostlyRun() || !holdsUpMost() || awaitsCores;
  }

  private boolean isSeldomEmpty() {
    return stretch.snapshots() >= 10 && stretch.contendedNanos() >= 0.8 * stretch.durationNanos();
  }

  /**
   * Threads pile up behind a holder that has lost its core, but over the whole stretch more of them
   * run than wait. Those that do not wait meanwhile, but for the holder, show how much they run.
   */
  private boolean mostlyRun() {
    double runningShare = Math.max(0, stretch.running() - 1) / Math.max(1, stretch.busy() - 1);
    return runningShare * (stretch.waiters() + stretch.busy() - stretch.threads())
        > stretch.threads();
  }

  private boolean holdsUpMost() {
    return stretch.snapshots() == 0
        ? stretch.threads() > site.samples().threadCount() / 2.0
        : stretch.waiters() > stretch.busy()
            && 3 * stretch.contendedNanos() > stretch.durationNanos();
  }

  private boolean isLimit() {
    if (profile.recordings().stream().allMatch(it -> it.snapshots() == 0)
        && profile.threadsOf(profile.waitNanos()) >= Stretch.FEW_THREADS) {
      // Without snapshots only the amount of waiting is known.
      return stretch.threads() >= Stretch.FEW_THREADS;
    }
    long contended = stretch.snapshots() == 0 ? stretch.durationNanos() : stretch.contendedNanos();
    boolean lasts = contended >= Math.min(SHORTEST_STALL_NANOS, profile.durationNanos() / 4);
    boolean isStall = stretch.threads() >= MORE_THAN_ONE && holdsUpMost();
    double overall = profile.threadsOf(stretch.sites().stream().mapToLong(Site::waitNanos).sum());
    if (isMostlyBlocked() && stretch.snapshots() >= 3 && overall >= OFTEN * stretch.waiters()) {
      return true;
    }
    boolean matters = isStall || overall >= Stretch.FEW_THREADS;
    return lasts
        && matters
        && (isMostlyBlocked() || stretch.waiters() >= stretch.running() || isSeldomEmpty());
  }

  /** Says so only where the timed waits show it. Running threads may take a lock untimed. */
  private boolean holdsLong(Cause cause) {
    Long held = site.total(Measure.HOLD_TIME);
    Long waits = site.total(Measure.CONTENDED);
    if (held == null || waits == null || !site.isExact()) {
      return false;
    }
    boolean isOneOfTheWaiters =
        cause
            .stack()
            .ownFrames()
            .containsAll(site.mainStack().ownFrames().stream().skip(1).toList());
    // A hold that meets a pause of the collector lasts for all of that pause.
    long paused = Math.round(site.pausedShare() * stretch.durationNanos());
    return held - paused >= waits * Times.LONG_HOLD_NANOS
        || (!isOneOfTheWaiters && stretch.contendedNanos() >= waits * SLOW_TURN_NANOS);
  }

  private String whoWaited() {
    Long readers = site.total(Measure.READER_WAIT_TIME);
    if (!site.kind().equals(WaitKinds.READ_WRITE)) {
      return "";
    }
    if (readers == null) {
      boolean reads = site.mainStack().goesThrough(name -> name.endsWith("$ReadLock"));
      return reads ? " Readers waited there." : " Writers waited there.";
    }
    long ofReaders = Math.round(Math.min(100, 100.0 * readers / Math.max(1, site.waitNanos())));
    return " Readers did %d%% of the waiting, and writers %d%%."
        .formatted(ofReaders, 100 - ofReaders);
  }

  private String typicalWait() {
    Long typical = site.isEstimated() && site.isTimedByAgent() ? null : site.waits().typical();
    return typical == null
        ? ""
        : " Half of the timed waiting was in waits of %s or more.".formatted(time(typical));
  }

  private Finding briefHolds(Rank rank, String waiting) {
    String text =
        waiting
            + CauseWords.holder("When it had a holder, that", mainCause())
            + CauseWords.shares(stretch);
    boolean isFifo = profile.ranWith("handoff=fifo") && !site.algorithms().equals(List.of("jdk"));
    String option = Remedies.ofShortHolds(site, profile);
    if (isFifo || (site.isFair() && option != null)) {
      return finding(
          rank,
          true,
          "A convoy: threads sleep in line, and the lock is mostly on its way from one to the next. "
              + text,
          isFifo
              ? "Try handoff=adaptive, which lets a running thread go ahead of a sleeping one."
              : String.valueOf(option),
          null);
    }
    return finding(
        rank,
        true,
        "A saturated lock: its holds are short, and yet " + text,
        option == null ? "Take it less often, or split it." : option,
        null);
  }

  private Finding noFreeCore() {
    return finding(
        stretch.threads() >= Stretch.FEW_THREADS ? Rank.CONTEXT : Rank.MINOR,
        false,
        "No free core: the CPU was full, so a holder could lose its core to other threads. "
            + CauseWords.waiting(stretch, profile, "a " + site.kind())
            + " Much of the time, that lock's threads were not waiting.",
        "The lock is not the cause. " + Remedies.OF_CPU,
        null);
  }

  private @Nullable Finding notALock() {
    boolean isInitializer = site.kind().equals(WaitKinds.INITIALIZER);
    if (stretch.threads() < (isInitializer ? Stretch.FEW_THREADS : MORE_THAN_ONE)) {
      return null;
    }
    return switch (site.kind()) {
      case WaitKinds.POOL ->
          other(
              "An exhausted pool",
              "a signal",
              "A thread that had been served",
              "No lock option helps. Give back what is borrowed sooner and on every path, or make the pool larger.");
      case WaitKinds.PARK ->
          other(
              "Parked threads",
              "something that is not the JDK's, such as a home-made lock,",
              "A thread that had got past",
              "No lock option reaches this wait. Shorten what the threads wait for.");
      case WaitKinds.INITIALIZER ->
          other(
              "A slow class initializer",
              site.name(),
              "The initializing thread",
              "Move the slow work out of the static initializer, or use the class once at start-up.");
      case WaitKinds.FULL_QUEUE ->
          other(
              "A full queue",
              "room",
              "Its consumer",
              "Its consumers are the limit. Make them faster, or add some.");
      default -> {
        String text = CauseWords.waiting(stretch, profile, "futures") + typicalWait();
        yield finding(
            Rank.EFFECT,
            false,
            "Slow results: " + text + BusyThreads.sentence(profile),
            "See what the tasks behind them do, and whether their executor has enough threads.",
            null);
      }
    };
  }

  private Finding other(String title, String what, String holder, String advice) {
    Cause cause = mainCause();
    boolean lasts =
        profile.threadsOf(stretch.waitNanos()) >= Stretch.FEW_THREADS
            || stretch.contendedNanos() >= SHORTEST_STALL_NANOS;
    String text =
        CauseWords.waiting(stretch, profile, what)
            + CauseWords.holder(holder, cause)
            + typicalWait()
            + CauseWords.shares(stretch);
    return finding(lasts ? Rank.CAUSE : Rank.MINOR, false, title + ": " + text, advice, cause);
  }
}
