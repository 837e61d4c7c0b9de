package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Evidence;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.Recording.Switch;
import io.queuelock.cli.internal.events.Sample;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.Sighting;
import io.queuelock.cli.internal.events.WaitSink;
import io.queuelock.cli.internal.files.Span;
import io.queuelock.cli.internal.profile.Profile.Configuration;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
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

  private final Set<String> otherSites = new HashSet<>();
  private final List<Recording> recordings = new ArrayList<>();
  private final Map<String, Part> parts = new LinkedHashMap<>();

  /** The recording that is being read, by the time from which each part applies. */
  private final NavigableMap<Long, Part> schedule = new TreeMap<>();

  /** The events that follow are this recording's. */
  void turnTo(Recording recording) {
    recordings.add(recording);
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
    whole.addBlame(blame);
    under(blame.configuration(), blame.at()).addBlame(blame);
  }

  @Override
  public void addSample(Sample sample) {
    whole.addSample(sample);
    at(sample.span().start()).addSample(sample);
  }

  @Override
  public void addUncounted(
      Sample sample, String kind, boolean ended, List<Share<String>> longHolders) {
    if (!WaitKinds.isLock(kind)) {
      otherSites.add(sample.site());
      others.addUncounted(sample, kind, ended, longHolders);
      return;
    }
    whole.addUncounted(sample, kind, ended, longHolders);
    at(sample.span().start()).addUncounted(sample, kind, ended, longHolders);
  }

  @Override
  public void addStillWaiting(List<Sighting> sightings) {
    whole.findDeadlocks(sightings);
    others.addStillWaiting(sightings.stream().filter(it -> !WaitKinds.isLock(it.kind())).toList());
    List<Sighting> atLocks = sightings.stream().filter(it -> WaitKinds.isLock(it.kind())).toList();
    whole.addStillWaiting(atLocks);
    atLocks.stream()
        .collect(Collectors.groupingBy(sighting -> at(sighting.span().start())))
        .forEach(Totals::addStillWaiting);
  }

  @Override
  public void addEvidence(Evidence evidence) {
    (evidence.source() == Evidence.Source.BORROWER && otherSites.contains(evidence.key())
            ? others
            : whole)
        .addEvidence(evidence);
  }

  @Override
  public void addConditions(Sample wait, long pausedNanos, boolean busyCpu) {
    (otherSites.contains(wait.site()) ? others : whole).addConditions(wait, pausedNanos, busyCpu);
  }

  @Override
  public void addPinning(Pinning pinning) {
    whole.addPinning(pinning);
  }

  /** The configurations come in the order in which they first applied. Returns null for nothing. */
  @Nullable Profile profile() {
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
        .profile(recordings, Caveats.of(recordings))
        .with(others.profile(recordings, List.of()).sites(), configurations);
  }
}
