package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.findings.Words.percent;
import static io.queuelock.cli.internal.findings.Words.threads;

import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.findings.Findings.Finding;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Answers "is it locks?".
 *
 * @param lockThreads how many threads waited for locks, on average
 * @param otherThreads how many waited for pools, futures, full queues and class initializers
 * @param cpuLoad from 0 to 1; null if the recordings do not say
 * @param pausedShare the part of the time in pauses for the collector; null likewise
 */
public record Summary(
    String answer,
    boolean locksAreTheLimit,
    double lockThreads,
    double otherThreads,
    @Nullable Double cpuLoad,
    @Nullable Double pausedShare) {
  /** With fewer threads waiting than this, removing every wait would gain little. */
  private static final double FEW_THREADS = 0.5;

  public static Summary of(Profile profile, List<Finding> findings) {
    double locks = profile.threadsOf(profile.waitNanos());
    double others =
        profile.threadsOf(profile.otherWaits().stream().mapToLong(Site::waitNanos).sum());
    List<Finding> excused = findings.stream().filter(finding -> !finding.blamesLock()).toList();
    Set<String> excusedSites = excused.stream().map(Finding::site).collect(Collectors.toSet());
    long atLocks =
        profile.sites().stream()
            .filter(site -> !excusedSites.contains(site.name()))
            .mapToLong(Site::waitNanos)
            .sum();
    Double cpu = mean(profile, Recording::cpuLoad);
    boolean elsewhere = excused.stream().mapToLong(Finding::costNanos).sum() > atLocks;
    boolean limit =
        !profile.deadlocks().isEmpty() || (!elsewhere && profile.threadsOf(atLocks) >= FEW_THREADS);
    String answer;
    if (!profile.deadlocks().isEmpty()) {
      answer = "Threads are deadlocked.";
    } else if (elsewhere) {
      answer =
          "It is not locks. The main cause: "
              + excused.get(0).title().toLowerCase(Locale.ROOT)
              + ".";
    } else if (!limit) {
      answer =
          profile.recordings().stream().allMatch(Recording::hasAgent)
              ? "It is not locks: threads hardly waited for them."
              : "It is not locks, as far as the JVM's events show.";
    } else {
      answer =
          cpu != null && cpu >= Recording.BUSY_CPU
              ? "Locks look like a limit, and so does the CPU."
              : "Locks look like the limit.";
    }
    Double paused =
        mean(
            profile,
            it ->
                it.pausedNanos() == null
                    ? null
                    : it.pausedNanos() / (double) Math.max(1, it.durationNanos()));
    return new Summary(answer, limit, locks, others, cpu, paused);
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
            cpuLoad == null
                ? "The CPU load is not recorded"
                : "The CPU was " + percent(cpuLoad) + " busy",
            pausedShare == null
                ? "GC pauses are not recorded"
                : "GC pauses took " + percent(pausedShare) + " of the time");
  }
}
