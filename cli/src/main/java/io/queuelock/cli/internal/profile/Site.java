package io.queuelock.cli.internal.profile;

import static io.queuelock.cli.internal.events.Fields.ABSENT;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.events.CallStack;
import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Observation;
import io.queuelock.cli.internal.events.Sample;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.StillWaiting;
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
  /** Sampled waiting takes the place of timed waiting if that lacks this part of it. */
  private static final double MISSING = 0.1;

  private static final String JDK = "jdk";

  /** From outside the JDK's locks these cannot be seen, and are written as 0. */
  private static final Set<Measure> INSIDE_THE_LOCK =
      EnumSet.of(Measure.SPIN_TIME, Measure.PARK_TIME, Measure.OVERTAKES, Measure.BYPASSES);

  final Samples fromEvents = new Samples();
  final Samples fromSnapshots = new Samples();

  /** The holders that an older recording gives. */
  final Causes blamed = new Causes();

  List<String> sameLock = List.of();
  boolean wasSeenIdle;

  private final String name;
  private final Set<String> kinds = new TreeSet<>();
  private final Set<String> algorithms = new TreeSet<>();
  private final Map<Measure, Long> counted = new EnumMap<>(Measure.class);
  private final Distribution waits = new Distribution();
  private final Distribution handoffs = new Distribution();
  private final Causes observed = new Causes();

  /** The waiting here during which threads at another site waited for the same lock. */
  private final Ranking<String> alongside = new Ranking<>(8);

  private final List<StillWaiting> stillWaiting = new ArrayList<>();
  private long neverTimedNanos;
  private long checkedForPausesNanos;
  private long pausedNanos;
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

  void addObservation(Observation seen) {
    long nanos = seen.waiter().waitNanos();
    kinds.add(seen.kind());
    neverTimedNanos += seen.mayBeTimed() ? 0 : nanos;
    seen.causes().forEach(observed::add);
    seen.crowd().sites().forEach(other -> alongside.add(other, nanos));
  }

  void addPauses(long waited, long paused) {
    checkedForPausesNanos += waited;
    pausedNanos += paused;
  }

  /** The part of the waiting, from 0 to 1, in which the collector held the JVM up. */
  public double pausedShare() {
    return pausedNanos / (double) Math.max(1, checkedForPausesNanos);
  }

  boolean hasOneLockWith(Site other) {
    return samples().haveOneLockWith(other.samples())
        || alongside.heaviest().stream()
            .anyMatch(
                it ->
                    it.key().equals(other.name) && 2 * it.waitNanos() > fromSnapshots.waitNanos());
  }

  /**
   * A wait's time counts as it passes, but its holders, spinning and sleeping count when it ends.
   * So a window that cuts through waits has too much of those, and they are cut to fit.
   */
  void fitToWaiting() {
    blamed.scale(Math.min(1, waitNanos() / (double) Math.max(1, blamed.total())));
    observed.scale(waitNanos() / (double) Math.max(1, observed.total()));
    long spin = counted.getOrDefault(Measure.SPIN_TIME, ABSENT);
    long park = counted.getOrDefault(Measure.PARK_TIME, ABSENT);
    long waited = counted.getOrDefault(Measure.WAIT_TIME, ABSENT);
    if (spin >= 0 && park >= 0 && waited >= 0 && spin + park > waited * 1.01) {
      counted.put(Measure.SPIN_TIME, Math.round((double) spin * waited / (spin + park)));
      counted.put(Measure.PARK_TIME, Math.round((double) park * waited / (spin + park)));
    }
  }

  /** What the holders did, heaviest first. The shares add up to the waiting. */
  public List<Share<Cause>> causes() {
    return (hasSampledCauses() ? observed : blamed).heaviestOf(waitNanos());
  }

  /** Dumps that have missed most of the waiting give way to events that explain more of it. */
  boolean hasSampledCauses() {
    long seen = fromSnapshots.waitNanos();
    long explained =
        blamed.heaviest().stream()
            .filter(it -> it.key().activity() != Activity.UNKNOWN)
            .mapToLong(Share::waitNanos)
            .sum();
    return observed.total() > 0 && (2 * seen >= waitNanos() || seen >= explained);
  }

  /** The other sites at which threads mostly waited for the same object. */
  public List<String> sameLock() {
    return sameLock;
  }

  /** The field that holds the lock, as {@code Class.field}, if the code shows it. */
  public @Nullable String field() {
    return field;
  }

  /** Tells that its threads seem only to wait for work, although the agent has timed them. */
  public boolean isIdle() {
    return wasSeenIdle && observed.total() == 0;
  }

  public boolean isFair() {
    return fair || String.valueOf(samples().lockClass()).endsWith("$FairSync");
  }

  /** Tells whether some of the figures were scaled up from samples. */
  public boolean isEstimated() {
    return estimated || isSampled();
  }

  /** Tells that the waiting is that which snapshots showed, since too little of it was timed. */
  public boolean isSampled() {
    long timed = timedNanos();
    boolean mayLack = !isTimedByAgent() || !exact || neverTimedNanos > MISSING * timed;
    return mayLack && fromSnapshots.waitNanos() > (1 + MISSING) * timed;
  }

  private long timedNanos() {
    return Math.max(0, counted.getOrDefault(Measure.WAIT_TIME, 0L)) + uncountedNanos;
  }

  void addStillWaiting(StillWaiting thread) {
    // Where waits do end, a thread that has waited for an unknown time is only passing through.
    if (thread.waitNanos() > 0 || uncountedWaits == 0) {
      stillWaiting.add(thread);
    }
  }

  boolean hasFigures() {
    return counted.values().stream().anyMatch(sum -> sum > 0)
        || uncountedWaits > 0
        || !stillWaiting.isEmpty()
        || isEstimated();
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
    return exact && !isSampled();
  }

  /** Null if any statistics lacked the figure: a part of a sum would pass for the whole. */
  public @Nullable Long total(Measure measure) {
    long sum = counted.getOrDefault(measure, ABSENT);
    long known = isTimedByAgent() ? sum : 0;
    return switch (measure) {
      case CONTENDED -> isSampled() && timedNanos() == 0 ? null : plus(known, uncountedWaits);
      case WAIT_TIME -> plus(known, waitNanos() - Math.max(0, known));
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
    return isSampled() ? fromSnapshots.waitNanos() : timedNanos();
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
    return (hasSampledCauses() ? observed : blamed).holders();
  }

  /**
   * The details of single waits, from the source that the waiting itself comes from if it has any.
   */
  public Samples samples() {
    return isSampled() || fromEvents.waitNanos() == 0 ? fromSnapshots : fromEvents;
  }

  /**
   * Where most threads waited. An event's stack is that of the release, so snapshots come first.
   */
  public CallStack mainStack() {
    return (fromSnapshots.waitNanos() > 0 ? fromSnapshots : fromEvents).mainStack();
  }

  /** The threads that waited here when a recording ended, if one of them had waited long. */
  public long stillWaitingCount() {
    return Math.round(stillWaiting.stream().mapToDouble(StillWaiting::threads).sum());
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
