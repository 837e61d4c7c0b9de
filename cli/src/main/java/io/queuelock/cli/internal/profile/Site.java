package io.queuelock.cli.internal.profile;

import static io.queuelock.cli.internal.events.Fields.ABSENT;

import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Sample;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.WaitSink;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** All the waits at one site. Times are in nanoseconds, and null means absent. */
public final class Site {
  /** The JVM's events do not say where a lock was held. */
  public static final String UNSEEN_HOLDER = "(not rewritten, or not timed)";

  private static final String NOT_REWRITTEN = "(not rewritten)";
  private static final String JDK = "jdk";

  /** From outside the JDK's locks these cannot be seen, and are written as 0. */
  private static final Set<Measure> INSIDE_THE_LOCK =
      EnumSet.of(Measure.SPIN_TIME, Measure.PARK_TIME, Measure.OVERTAKES, Measure.BYPASSES);

  final Samples samples = new Samples();

  List<Cause> causes = List.of();
  List<String> sameLock = List.of();

  private final String name;
  private final Set<String> kinds = new TreeSet<>();
  private final Set<String> algorithms = new TreeSet<>();
  private final Map<Measure, Long> counted = new EnumMap<>(Measure.class);
  private final Distribution waits = new Distribution();
  private final Distribution handoffs = new Distribution();
  private final Ranking<String> holders = new Ranking<>(32);
  private final List<StillWaiting> stillWaiting = new ArrayList<>();
  private @Nullable Ranking<String> longHolders;
  private long stillWaitingCount;
  private long uncountedWaits;
  private long uncountedNanos;
  private long maxWait = ABSENT;
  private boolean exact = true;
  private boolean estimated;
  private boolean fair;
  private @Nullable String field;

  Site(String name) {
    this.name = name;
  }

  void addStatistics(WaitSink.Statistics more) {
    kinds.add(more.kind());
    algorithms.add(more.algorithm());
    for (Map.Entry<Measure, Long> figure : more.figures().entrySet()) {
      boolean unseen = more.algorithm().equals(JDK) && INSIDE_THE_LOCK.contains(figure.getKey());
      counted.merge(
          figure.getKey(),
          unseen ? ABSENT : figure.getValue(),
          (sum, next) -> sum == ABSENT || next == ABSENT ? ABSENT : sum + next);
    }
    exact &= !more.partial();
    fair |= more.fair();
    field = field == null ? more.field() : field;
    maxWait = Math.max(maxWait, more.maxWait());
    waits.add(more.waits());
    handoffs.add(more.handoffs());
  }

  void addUncounted(String kind, Sample sample, boolean ended) {
    kinds.add(kind);
    exact = false;
    estimated |= sample.isEstimate();
    uncountedNanos += sample.waitNanos();
    if (sample.span().nanos() > 0 && sample.length() > 0) {
      maxWait = Math.max(maxWait, sample.span().nanos());
    }
    if (ended) {
      uncountedWaits += Math.round(sample.weight());
      waits.addWaits(sample.length(), Math.round(sample.weight()));
    }
  }

  /**
   * A wait's time counts as it passes, but its holders, spinning and sleeping count when it ends.
   * So a window that cuts through waits has too much of those, and they are cut to fit.
   */
  void fitToWaiting() {
    double toFit = waitNanos() / (double) Math.max(1, holders.total());
    if (toFit < 1) {
      holders.scale(toFit);
      if (longHolders != null) {
        longHolders.scale(toFit);
      }
    }
    long spin = counted.getOrDefault(Measure.SPIN_TIME, ABSENT);
    long park = counted.getOrDefault(Measure.PARK_TIME, ABSENT);
    long waited = counted.getOrDefault(Measure.WAIT_TIME, ABSENT);
    if (spin >= 0 && park >= 0 && waited >= 0 && spin + park > waited * 1.01) {
      counted.put(Measure.SPIN_TIME, Math.round((double) spin * waited / (spin + park)));
      counted.put(Measure.PARK_TIME, Math.round((double) park * waited / (spin + park)));
    }
  }

  /** Tells that a holder's name only says that the holder is not known. */
  public static boolean isUnnamed(String holder) {
    return holder.equals(UNSEEN_HOLDER) || holder.equals(NOT_REWRITTEN);
  }

  void nameHolder(String unnamed, String holder, long nanos) {
    holders.move(unnamed, holder, nanos);
  }

  /** What the holders did, heaviest first. Brief holds that the agent timed are not among them. */
  public List<Cause> causes() {
    return causes;
  }

  /** The other sites at which threads mostly waited for the same object. */
  public List<String> sameLock() {
    return sameLock;
  }

  /** The field that holds the lock, as {@code Class.field}, if the code shows it. */
  public @Nullable String field() {
    return field;
  }

  public boolean isFair() {
    return fair || String.valueOf(samples.lockClass()).endsWith(".ReentrantLock$FairSync");
  }

  /** Tells whether some of the figures were scaled up from samples. */
  public boolean isEstimated() {
    return estimated;
  }

  void addHolder(Share<String> holder, long longHoldNanos) {
    holders.add(holder.key(), holder.waitNanos());
    if (longHoldNanos != ABSENT) {
      if (longHolders == null) {
        longHolders = new Ranking<>(32);
      }
      longHolders.add(holder.key(), longHoldNanos);
    }
  }

  void addStillWaiting(List<StillWaiting> seen, int count) {
    stillWaiting.addAll(seen);
    stillWaitingCount += Math.max(count, seen.size());
  }

  boolean hasFigures() {
    return counted.values().stream().anyMatch(sum -> sum > 0)
        || uncountedWaits + stillWaitingCount > 0
        || estimated;
  }

  public String name() {
    return name;
  }

  public String kind() {
    return String.join("+", kinds);
  }

  public List<String> algorithms() {
    return algorithms.isEmpty() ? List.of(JDK) : List.copyOf(algorithms);
  }

  /** Tells whether the agent timed any of the waits itself. */
  public boolean isTimedByAgent() {
    return !counted.isEmpty();
  }

  /** Tells whether the figures hold every wait. If not, they lack some below a threshold. */
  public boolean isExact() {
    return exact;
  }

  /** Null if any statistics lacked the figure: a part of a sum would pass for the whole. */
  public @Nullable Long total(Measure measure) {
    long sum = counted.getOrDefault(measure, ABSENT);
    long known = isTimedByAgent() ? sum : 0;
    return switch (measure) {
      case CONTENDED -> plus(known, uncountedWaits);
      case WAIT_TIME -> plus(known, uncountedNanos);
      case QUEUED_TIME -> plus(known, 0);
      case PARK_TIME -> plus(sum, uncountedNanos);
      default -> plus(sum, 0);
    };
  }

  private static @Nullable Long plus(long sum, long more) {
    return sum == ABSENT ? null : sum + more;
  }

  /** Every mode of the agent measures this. */
  public long waitNanos() {
    return Math.max(0, counted.getOrDefault(Measure.WAIT_TIME, 0L)) + uncountedNanos;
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

  /** As {@link #holders}, for holds of 0.1 ms or more. Null if the recording does not say. */
  public @Nullable List<Share<String>> longHolders() {
    return longHolders == null ? null : longHolders.heaviest();
  }

  public Samples samples() {
    return samples;
  }

  /** The threads that waited here when a recording ended, if one of them had waited long. */
  public long stillWaitingCount() {
    return stillWaitingCount;
  }

  /** Those of them that were described. */
  public List<StillWaiting> stillWaiting() {
    return List.copyOf(stillWaiting);
  }

  /** A bucket's middle can lie above every time in it, and a handoff is a part of a wait. */
  private @Nullable Long withinMaxWait(@Nullable Long nanos) {
    if (nanos == null || maxWait == ABSENT) {
      return nanos;
    }
    return Math.min(nanos, maxWait);
  }
}
