package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.findings.Words.percent;
import static io.queuelock.cli.internal.findings.Words.threads;

import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.findings.Finding.Rank;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.cli.internal.profile.Stretch;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Answers "is it locks?".
 *
 * @param lockThreads how many threads waited for locks, on average
 * @param otherThreads how many waited for pools, futures, full queues and class initializers
 * @param cpuLoad the JVM's, from 0 to 1 of its own limit; null if the recordings do not say
 * @param machineLoad that of all processes; null likewise
 * @param pausedShare the part of the time in pauses for the collector; null likewise
 */
public record Summary(
    String answer,
    boolean locksAreTheLimit,
    double lockThreads,
    double otherThreads,
    @Nullable Double cpuLoad,
    @Nullable Double machineLoad,
    @Nullable Double pausedShare) {
  /** A lock with less than this part of the main cause's waiting is not the limit. */
  private static final double MINOR_PART = 0.1;

  public static Summary of(Profile profile, List<Finding> findings) {
    double locks = profile.threadsOf(profile.contendedNanos());
    double others =
        profile.threadsOf(profile.otherWaits().stream().mapToLong(Site::waitNanos).sum());
    List<Finding> causes =
        findings.stream().filter(it -> it.rank().compareTo(Rank.CAUSE) <= 0).toList();
    Finding lock =
        causes.stream()
            .filter(
                it -> it.blamesLock() && it.costNanos() >= MINOR_PART * causes.get(0).costNanos())
            .findFirst()
            .orElse(null);
    String answer =
        lock == null
            ? withoutLocks(profile, findings, locks)
            : withLock(profile, lock, findings.get(0));
    Double own = mean(profile, it -> it.cpu() == null ? null : it.cpu().own());
    Double machine = mean(profile, it -> it.cpu() == null ? null : it.cpu().machine());
    return new Summary(answer, lock != null, locks, others, own, machine, pausedShareOf(profile));
  }

  private static String withLock(Profile profile, Finding lock, Finding first) {
    if (lock.rank() == Rank.DEADLOCK) {
      return "Threads are deadlocked.";
    }
    if (!first.blamesLock()) {
      return "Locks look like a limit. The main cause: " + titleOf(first) + ".";
    }
    return profile.threadsOf(lock.costNanos()) < Stretch.FEW_THREADS
        ? "Locks stalled threads for a part of the time."
        : "Locks look like the limit.";
  }

  /** Only waiting that was looked for and not found is an all-clear. */
  private static String withoutLocks(Profile profile, List<Finding> findings, double lockThreads) {
    Finding first = findings.isEmpty() ? null : findings.get(0);
    if (first != null && first.rank() != Rank.MINOR && !first.title().equals("Busy threads")) {
      String locks = first.title().equals("Parked threads") ? "the JDK's locks" : "locks";
      return "It is not %s. The main cause: %s.".formatted(locks, titleOf(first));
    }
    if (lockThreads >= Stretch.FEW_THREADS) {
      return "No single lock looks like the limit, although threads waited for locks.";
    }
    if (profile.recordings().stream().anyMatch(it -> !it.hasAgent() && it.snapshots() < 10)) {
      return "It is not locks, as far as the JVM's events and thread dumps show.";
    }
    return first != null && first.rank() == Rank.CONTEXT
        ? "It is not locks that the JVM knows of: threads hardly waited for them."
        : "It is not locks: threads hardly waited for them.";
  }

  private static String titleOf(Finding finding) {
    String title = finding.title();
    return title.isEmpty()
        ? title
        : title.substring(0, 1).toLowerCase(Locale.ROOT) + title.substring(1);
  }

  static @Nullable Double pausedShareOf(Profile profile) {
    return mean(
        profile,
        it ->
            it.pausedNanos() == null
                ? null
                : it.pausedNanos() / (double) Math.max(1, it.durationNanos()));
  }

  /** Weighted by time, over the recordings that have the figure. */
  private static @Nullable Double mean(
      Profile profile, Function<Recording, @Nullable Double> figure) {
    double sum = 0;
    long nanos = 0;
    for (Recording recording : profile.recordings()) {
      Double value = figure.apply(recording);
      if (value != null) {
        sum += value * recording.durationNanos();
        nanos += recording.durationNanos();
      }
    }
    return nanos == 0 ? null : sum / nanos;
  }

  /** The answer, and the figures behind it. */
  public String text() {
    return "%s On average %s waited for locks%s. %s, and %s."
        .formatted(
            answer,
            threads(lockThreads),
            otherThreads < 0.05
                ? ""
                : ", and " + threads(otherThreads) + " for pools, futures and the like",
            cpuLoad == null || machineLoad == null
                ? "The CPU load is not recorded"
                : "The JVM used %s of the CPU that it may, on a machine that was %s busy"
                    .formatted(percent(cpuLoad), percent(machineLoad)),
            pausedShare == null
                ? "GC pauses are not recorded"
                : "GC pauses took " + percent(pausedShare) + " of the time");
  }
}
