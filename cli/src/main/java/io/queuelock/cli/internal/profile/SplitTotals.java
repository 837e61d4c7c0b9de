package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Observation;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.Recording.Switch;
import io.queuelock.cli.internal.events.Sample;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.StillWaiting;
import io.queuelock.cli.internal.events.WaitSink;
import io.queuelock.cli.internal.files.Span;
import io.queuelock.cli.internal.profile.Profile.Configuration;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;

/** Adds each wait to the whole, and to the totals of the configuration under which it began. */
final class SplitTotals implements WaitSink {
  private static final int MOST_CONFIGURATIONS = 50;
  private static final String OTHERS = "(other configurations)";

  private static final class Part {
    final Totals totals = new Totals();
    long nanos;
  }

  private final Totals whole = new Totals();

  /** The waits for pools and the like, which no configuration changes. */
  private final Totals others = new Totals();

  private final Causes places = new Causes();
  private final List<List<StillWaiting>> deadlocks = new ArrayList<>();
  private final List<Recording> recordings = new ArrayList<>();
  private final Map<String, Part> parts = new LinkedHashMap<>();

  /** The recording that is being read, by the time from which each part applies. */
  private final NavigableMap<Long, Part> schedule = new TreeMap<>();

  private ToLongFunction<Span> pausedNanos = span -> 0;

  /** The events that follow are this recording's. */
  void turnTo(Recording recording, ToLongFunction<Span> pausedNanos) {
    recordings.add(recording);
    this.pausedNanos = pausedNanos;
    long start = Span.epochNanos(recording.start());
    Span bounds = new Span(start, start + recording.durationNanos());
    schedule.clear();
    long from = Long.MIN_VALUE;
    String settings = recording.firstSettings();
    for (Switch change : recording.switches()) {
      long at = Span.epochNanos(change.at());
      cover(new Span(from, at), bounds, settings);
      from = at;
      settings = change.configuration();
    }
    cover(new Span(from, Long.MAX_VALUE), bounds, settings);
  }

  private void cover(Span span, Span bounds, String settings) {
    long nanos = span.within(bounds).nanos();
    if (nanos > 0 || (span.end() == Long.MAX_VALUE && schedule.isEmpty())) {
      Part part = part(settings);
      part.nanos += nanos;
      schedule.put(schedule.isEmpty() ? Long.MIN_VALUE : span.start(), part);
    }
  }

  private Part part(String settings) {
    boolean fits = parts.size() < MOST_CONFIGURATIONS || parts.containsKey(settings);
    return parts.computeIfAbsent(fits ? settings : OTHERS, name -> new Part());
  }

  private Totals at(long time) {
    return schedule.floorEntry(time).getValue().totals;
  }

  private Totals under(@Nullable String settings, long time) {
    return settings == null ? at(time) : part(settings).totals;
  }

  @Override
  public void addStatistics(Statistics statistics) {
    whole.addStatistics(statistics);
    under(statistics.configuration(), statistics.span().end()).addStatistics(statistics);
  }

  @Override
  public void addBlame(Blame blame) {
    if (WaitKinds.isLock(blame.kind())) {
      whole.addBlame(blame);
      under(blame.configuration(), blame.at()).addBlame(blame);
    } else {
      others.addBlame(blame);
    }
  }

  @Override
  public void addSample(Sample sample) {
    notePauses(sample, WaitKinds.LOCK);
    whole.addSample(sample);
    at(sample.span().start()).addSample(sample);
  }

  @Override
  public void addUncounted(Sample sample, String kind, boolean ended) {
    notePauses(sample, kind);
    totalsOf(kind, sample.span().start()).forEach(it -> it.addUncounted(sample, kind, ended));
  }

  @Override
  public void addObservation(Observation seen) {
    notePauses(seen.waiter(), seen.kind());
    totalsOf(seen.kind(), seen.waiter().span().end()).forEach(it -> it.addObservation(seen));
  }

  private void notePauses(Sample wait, String kind) {
    (WaitKinds.isLock(kind) ? whole : others).addPauses(wait, pausedNanos.applyAsLong(wait.span()));
  }

  private List<Totals> totalsOf(String kind, long time) {
    return WaitKinds.isLock(kind) ? List.of(whole, at(time)) : List.of(others);
  }

  @Override
  public void addIdleSite(String site) {
    whole.addIdleSite(site);
  }

  @Override
  public void addBusy(Cause place, long nanos) {
    places.add(new Share<>(place, nanos));
  }

  @Override
  public void addStillWaiting(List<StillWaiting> threads, long at) {
    deadlocks.addAll(StillWaiting.cyclesAmong(threads));
    for (StillWaiting thread : threads) {
      if (thread.waitNanos() > 0 || at != WaitSink.NO_END) {
        totalsOf(thread.kind(), at - thread.waitNanos()).forEach(it -> it.addStillWaiting(thread));
      }
    }
  }

  @Override
  public void addPinning(Pinning pinning) {
    whole.addPinning(pinning);
  }

  /** The configurations come in the order in which they first applied. Returns null for nothing. */
  @Nullable Profile profile(boolean hasVirtualThreads) {
    if (recordings.isEmpty()) {
      return null;
    }
    List<Configuration> configurations = new ArrayList<>();
    if (recordings.stream().anyMatch(recording -> !recording.switches().isEmpty())) {
      parts.forEach(
          (settings, part) ->
              configurations.add(
                  new Configuration(
                      settings, part.nanos, part.totals.profile(recordings, List.of()))));
    }
    return whole
        .profile(recordings, Caveats.of(recordings, hasVirtualThreads))
        .with(others.profile(recordings, List.of()), places.heaviest(), deadlocks, configurations);
  }
}
