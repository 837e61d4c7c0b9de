package io.queuelock.cli.internal.findings;

import static io.queuelock.cli.internal.findings.Words.time;

import io.queuelock.cli.internal.events.StillWaiting;
import io.queuelock.cli.internal.events.StillWaiting.Holder;
import io.queuelock.cli.internal.findings.Finding.Rank;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;

/** What the threads were waiting for when the recordings ended. */
public final class EndFindings {
  private static final int MOST_HOLDERS = 3;

  private EndFindings() {}

  public static String describe(Holder holder) {
    return "\""
        + holder.thread()
        + "\""
        + (holder.frame() == null ? "" : " in " + holder.frame())
        + (holder.isProbable() ? ", probably" : "");
  }

  public static Finding deadlock(List<StillWaiting> cycle) {
    List<String> links = new ArrayList<>();
    for (int i = 0; i < cycle.size(); i++) {
      StillWaiting waiter = cycle.get(i);
      String next = cycle.get((i + 1) % cycle.size()).thread();
      links.add(
          "\"%s\" waits at %s for %s"
              .formatted(
                  waiter.thread(),
                  waiter.site(),
                  cycle.size() == 1
                      ? "a write lock, and has its read lock itself"
                      : "\"" + next + "\""));
    }
    boolean isProbable =
        cycle.stream().anyMatch(it -> it.holder() != null && it.holder().isProbable());
    return new Finding(
        cycle.get(0).site(),
        (isProbable ? "A deadlock, probably: " : "A deadlock: ") + String.join("; ", links) + ".",
        "No option ends it. " + remedyOf(cycle),
        Rank.DEADLOCK,
        cycle.stream().mapToLong(StillWaiting::waitNanos).sum(),
        true,
        null);
  }

  private static String remedyOf(List<StillWaiting> cycle) {
    List<String> kinds = cycle.stream().map(StillWaiting::kind).toList();
    if (cycle.size() == 1) {
      return "A read lock cannot be upgraded: release it before taking the write lock.";
    }
    if (kinds.contains(WaitKinds.INITIALIZER)) {
      return "Keep these static initializers from using each other's classes or locks.";
    }
    return kinds.stream().allMatch(WaitKinds::isLock)
        ? "Take these locks in the same order everywhere."
        : "Release the lock before waiting for a task that needs it.";
  }

  static String stillWaiting(Site site) {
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
    return "%s still waiting when the recording ended, %s. %s."
        .formatted(
            threads == 1 ? "1 thread was" : Words.count(threads) + " threads were",
            longest == 0 ? "for a time that it does not show" : "for up to " + time(longest),
            holders.isEmpty() ? "The holder is not known" : "It was held by " + holders);
  }
}
