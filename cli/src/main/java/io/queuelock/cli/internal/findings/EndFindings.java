package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.events.Sighting.Holder;
import io.queuelock.cli.internal.findings.Findings.Finding;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.cli.internal.profile.StillWaiting;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** What the threads were waiting for when the recordings ended. */
public final class EndFindings {
  private static final int MOST_HOLDERS = 3;

  private EndFindings() {}

  public static String describe(Holder holder) {
    return "\"" + holder.thread() + "\"" + (holder.frame() == null ? "" : " in " + holder.frame());
  }

  public static Finding deadlock(List<StillWaiting> cycle) {
    long cost = cycle.stream().mapToLong(StillWaiting::waitNanos).sum();
    if (cycle.size() == 1) {
      return new Finding(
          cycle.get(0).site(),
          "A deadlock: \"%s\" waits at %s for a write lock, and has its read lock itself."
              .formatted(cycle.get(0).thread(), cycle.get(0).site()),
          "No option ends it. A read lock cannot be upgraded: release it before taking the write lock.",
          cost,
          true);
    }
    List<String> links = new ArrayList<>();
    for (int i = 0; i < cycle.size(); i++) {
      StillWaiting waiter = cycle.get(i);
      links.add(
          "\"%s\" waits at %s for \"%s\""
              .formatted(
                  waiter.thread(), waiter.site(), cycle.get((i + 1) % cycle.size()).thread()));
    }
    return new Finding(
        cycle.get(0).site(),
        "A deadlock: " + String.join("; ", links) + ".",
        cycle.stream().anyMatch(waiter -> waiter.site().endsWith(".<clinit>"))
            ? "No option ends it. Keep these static initializers from using each other's classes or locks."
            : "No option ends it. Take these locks in the same order everywhere.",
        cost,
        true);
  }

  static Finding stillWaiting(Site site) {
    long threads = site.stillWaitingCount();
    long longest = site.stillWaiting().stream().mapToLong(StillWaiting::waitNanos).max().orElse(0);
    String holders =
        site.stillWaiting().stream()
            .map(StillWaiting::holder)
            .filter(Objects::nonNull)
            .distinct()
            .limit(MOST_HOLDERS)
            .map(EndFindings::describe)
            .collect(Collectors.joining(", and "));
    return new Finding(
        site.name(),
        "%s still waiting when the recording ended, %s. %s."
            .formatted(
                threads == 1 ? "1 thread was" : Words.count(threads) + " threads were",
                longest == 0 ? "for a time that it does not show" : "for up to " + time(longest),
                holders.isEmpty() ? "The holder is not known" : "It was held by " + holders),
        "See what the holder waits for, and that it lets go on every path.",
        site.stillWaiting().stream().mapToLong(StillWaiting::waitNanos).sum(),
        true);
  }
}
