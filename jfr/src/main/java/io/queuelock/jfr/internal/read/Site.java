package io.queuelock.jfr.internal.read;

import static io.queuelock.jfr.internal.read.Fields.ABSENT;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/** All the waits at one site. Times are in nanoseconds, and null means absent. */
public final class Site {
  private final String name;
  private final Set<String> kinds = new TreeSet<>();
  private final Set<String> algorithms = new TreeSet<>();
  private final Map<Measure, Long> sums = new EnumMap<>(Measure.class);
  private final Distribution waits = new Distribution();
  private final Distribution handoffs = new Distribution();
  private long maxWait = ABSENT;

  final Ranking<String> holders = new Ranking<>(32);
  final Ranking<String> threads = new Ranking<>(32);

  Site(String name) {
    this.name = name;
  }

  void addStatistics(RecordedEvent event) {
    kinds.add(Fields.text(event, "kind", "unknown"));
    algorithms.add(Fields.text(event, "algorithm", "unknown"));
    for (Measure measure : Measure.values()) {
      sums.merge(
          measure,
          Fields.number(event, measure.field),
          (sum, more) -> sum == ABSENT || more == ABSENT ? ABSENT : sum + more);
    }
    maxWait = Math.max(maxWait, Fields.number(event, "maxWait"));
    waits.add(Fields.text(event, "waitDistribution", ""));
    handoffs.add(Fields.text(event, "handoffDistribution", ""));
  }

  boolean hasStatistics() {
    return !sums.isEmpty();
  }

  public String name() {
    return name;
  }

  public String kind() {
    return String.join("+", kinds);
  }

  public List<String> algorithms() {
    return List.copyOf(algorithms);
  }

  /** Null if any event lacked the figure: a part of a sum would pass for the whole. */
  public @Nullable Long total(Measure measure) {
    long sum = sums.getOrDefault(measure, ABSENT);
    return sum == ABSENT ? null : sum;
  }

  /** Every mode of the agent measures this. */
  public long waitNanos() {
    return Math.max(0, sums.getOrDefault(Measure.WAIT_TIME, 0L));
  }

  public @Nullable Long maxWait() {
    return maxWait == ABSENT ? null : maxWait;
  }

  public @Nullable Long waitPercentile(int percent) {
    return withinMaxWait(waits.percentile(percent));
  }

  public @Nullable Long handoffPercentile(int percent) {
    return total(Measure.HANDOFF_TIME) == null ? null : withinMaxWait(handoffs.percentile(percent));
  }

  public Distribution waits() {
    return waits;
  }

  /** Who held the lock during the waits, heaviest first. */
  public List<Share<String>> holders() {
    return holders.heaviest();
  }

  /** Who waited, heaviest first, from the sampled events only. */
  public List<Share<String>> threads() {
    return threads.heaviest();
  }

  /** A bucket's middle can lie above every time in it, and a handoff is a part of a wait. */
  private @Nullable Long withinMaxWait(@Nullable Long nanos) {
    if (nanos == null || maxWait == ABSENT) {
      return nanos;
    }
    return Math.min(nanos, maxWait);
  }
}
