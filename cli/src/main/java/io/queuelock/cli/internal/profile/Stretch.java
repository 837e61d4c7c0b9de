package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.files.Span;
import io.queuelock.cli.internal.profile.Timeline.Series;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * The waiting at all sites of one lock, in those steps of the timeline that have one kind of cause.
 * A mean over the whole recording would hide a stall, and blend one load with the next.
 */
public final class Stretch {
  /** With fewer threads waiting than this, removing every wait would gain little. */
  public static final double FEW_THREADS = 0.5;

  /**
   * A second kind of cause needs this many steps in a row. Fewer may be chance, and go with the
   * first.
   */
  private static final int FEWEST_STEPS = 3;

  private static final int FEWEST_SNAPSHOTS = 8;

  private final List<Site> sites;
  private final Timeline timeline;
  private final BitSet steps;

  private Stretch(List<Site> sites, Timeline timeline, BitSet steps) {
    this.sites = sites;
    this.timeline = timeline;
    this.steps = steps;
  }

  /** Divides one lock's time. If its waiting was spread thin, all the time is one stretch. */
  public static List<Stretch> of(List<Site> sites, Timeline timeline) {
    long[] recorded = timeline.of(null, Series.RECORDED);
    long[] waiting = sum(sites, timeline::waitNanos);
    long[] sampled =
        sum(sites, site -> sum(List.of(Activity.values()), it -> timeline.of(site, it)));
    long[] handoffs = sum(sites, site -> timeline.of(site, Activity.HANDOFF));
    BitSet held = new BitSet();
    BitSet passed = new BitSet();
    for (int step = 0; step < recorded.length; step++) {
      if (waiting[step] > 0 && waiting[step] >= FEW_THREADS * recorded[step]) {
        (2 * handoffs[step] > sampled[step] ? passed : held).set(step);
      }
    }
    List<Stretch> phases =
        List.of(new Stretch(sites, timeline, held), new Stretch(sites, timeline, passed));
    if (phases.stream().allMatch(Stretch::isPhase)) {
      return phases;
    }
    held.or(passed);
    if (held.isEmpty()) {
      held.set(0, recorded.length);
    }
    return List.of(new Stretch(sites, timeline, held));
  }

  private boolean isPhase() {
    return snapshots() >= FEWEST_SNAPSHOTS
        && steps.stream().anyMatch(step -> steps.nextClearBit(step) - step >= FEWEST_STEPS);
  }

  private static <T> long[] sum(List<T> parts, Function<T, long[]> series) {
    return parts.stream()
        .map(series)
        .reduce(
            (one, other) ->
                IntStream.range(0, one.length).mapToLong(i -> one[i] + other[i]).toArray())
        .orElseThrow();
  }

  private long within(long[] series) {
    return steps.stream().mapToLong(step -> series[step]).sum();
  }

  private long total(Enum<?> series) {
    return within(sum(sites, site -> timeline.of(site, series)));
  }

  /** The lock's sites, heaviest first. */
  public List<Site> sites() {
    return sites;
  }

  public long waitNanos() {
    return within(sum(sites, timeline::waitNanos));
  }

  public long durationNanos() {
    return within(timeline.of(null, Series.RECORDED));
  }

  /** How many threads waited, on average. */
  public double threads() {
    return waitNanos() / (double) Math.max(1, durationNanos());
  }

  /** Its unbroken parts, in the order of time. */
  public List<Span> spans() {
    List<Span> spans = new ArrayList<>();
    for (int from = steps.nextSetBit(0);
        from >= 0;
        from = steps.nextSetBit(steps.nextClearBit(from))) {
      spans.add(new Span(startOf(from), startOf(steps.nextClearBit(from))));
    }
    return spans;
  }

  private long startOf(int step) {
    return (timeline.startEpochMillis() + step * timeline.stepMillis()) * 1_000_000;
  }

  /** How many snapshots showed waiters, or 0 if the causes rest on events. */
  public long snapshots() {
    return sites.stream().anyMatch(Site::hasSampledCauses)
        ? Math.round(total(Series.SNAPSHOTS) / (double) Timeline.ONE_SNAPSHOT)
        : 0;
  }

  /**
   * For how long there were waiters. The waiting is better known than this, so it gives the scale.
   */
  public long contendedNanos() {
    return waiters() == 0 ? 0 : Math.min(durationNanos(), Math.round(waitNanos() / waiters()));
  }

  /** How many threads waited whenever any did. */
  public double waiters() {
    return whileContended(Series.SAMPLED);
  }

  /** How many of the lock's other threads ran meanwhile. */
  public double running() {
    return whileContended(Series.RUNNING);
  }

  /** How many of the lock's other threads were not idle meanwhile. */
  public double busy() {
    return whileContended(Series.BUSY);
  }

  private double whileContended(Series series) {
    return total(series) / (double) Math.max(1, total(Series.CONTENDED));
  }

  /** The part of the time, from 0 to 1, in which no core was free. */
  public double fullCpuShare() {
    return within(timeline.of(null, Series.FULL_CPU)) / (double) Math.max(1, durationNanos());
  }

  /** The same, of all the time. */
  public static double fullCpuShareOf(Timeline timeline) {
    return LongStream.of(timeline.of(null, Series.FULL_CPU)).sum()
        / (double) Math.max(1, LongStream.of(timeline.of(null, Series.RECORDED)).sum());
  }

  /** The parts of the waiting behind each activity of a holder. They add up to 1. */
  public Map<Activity, Double> shares() {
    Map<Activity, Double> shares = new EnumMap<>(Activity.class);
    if (total(Series.SAMPLED) > 0 && sites.stream().anyMatch(Site::hasSampledCauses)) {
      for (Activity activity : Activity.values()) {
        shares.put(activity, (double) total(activity));
      }
    } else {
      causes()
          .forEach(it -> shares.merge(it.key().activity(), (double) it.waitNanos(), Double::sum));
    }
    shares.values().removeIf(nanos -> nanos <= 0);
    double whole = shares.values().stream().mapToDouble(Double::doubleValue).sum();
    shares.replaceAll((activity, nanos) -> nanos / whole);
    return shares.isEmpty() ? Map.of(Activity.UNKNOWN, 1.0) : shares;
  }

  /** The causes at its sites over the whole recording, heaviest first. */
  public List<Share<Cause>> causes() {
    Causes all = new Causes();
    sites.forEach(site -> site.causes().forEach(all::add));
    return all.heaviest();
  }
}
