package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Precision;
import io.queuelock.cli.internal.compare.Symptom;
import io.queuelock.cli.internal.compare.Trial;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Counts an experiment's timed rounds, and says whether there is another. */
final class Rounds {
  private final Plan plan;
  private final long start;
  private int begun;
  private long firstAt;
  private long latestAt;
  private long endedAt;
  private boolean over;

  Rounds(Plan plan, long now) {
    this.plan = plan;
    start = now;
  }

  /** Ends a round, and begins the next if the plan has room for it. */
  boolean advance(List<Trial> soFar, List<Metric> metrics, long now) {
    if (over) {
      return false;
    }
    Plan.Length length = plan.length();
    endedAt = now;
    over =
        begun > 0
            && (Objects.equals(length.rounds(), begun)
                || (length.limit() != null
                    && now - start + (now - latestAt) > length.limit().toNanos())
                || (length.precision() != null
                    && Precision.isReached(
                        length.precision(),
                        plan.arms(),
                        metrics,
                        Symptom.marked(soFar, plan.baseline().name()))));
    if (!over) {
      firstAt = begun++ == 0 ? now : firstAt;
      latestAt = now;
    }
    return !over;
  }

  int begun() {
    return begun;
  }

  /** Null unless the number is fixed. */
  @Nullable Integer planned() {
    return plan.length().limit() == null && plan.length().precision() == null
        ? plan.length().rounds()
        : null;
  }

  int plannedOrBegun() {
    return Objects.requireNonNullElse(planned(), begun);
  }

  Duration meanTime() {
    return Duration.ofNanos((endedAt - firstAt) / Math.max(1, over ? begun : begun - 1));
  }
}
