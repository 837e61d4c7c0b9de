package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.events.Sighting.Holder;
import io.queuelock.cli.internal.findings.Findings.Finding;
import io.queuelock.cli.internal.profile.Profile;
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

  static List<Finding> of(Profile profile) {
    List<Finding> found = new ArrayList<>();
    profile.deadlocks().forEach(cycle -> found.add(deadlock(cycle)));
    for (Site site : profile.sites()) {
      if (site.stillWaitingCount() > 0) {
        found.add(stillWaiting(site));
      }
    }
    return found;
  }

  public static String describe(Holder holder) {
    return "\"" + holder.thread() + "\"" + (holder.frame() == null ? "" : " in " + holder.frame());
  }

  public static Finding deadlock(List<StillWaiting> cycle) {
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
        "No option ends it. Take these locks in the same order everywhere.");
  }

  private static Finding stillWaiting(Site site) {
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
                holders.isEmpty() ? "The holder is not known" : "The lock was held by " + holders),
        "See what the holder waits for, and that it releases the lock on every path.");
  }
}
