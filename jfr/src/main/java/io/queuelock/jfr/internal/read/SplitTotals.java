package io.queuelock.jfr.internal.read;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import jdk.jfr.consumer.RecordedEvent;

/** Adds each wait to the totals of the configuration under which it began. */
final class SplitTotals extends Totals {
  private static final int MOST_CONFIGURATIONS = 50;
  private static final String OTHERS = "(other configurations)";

  private static final class Part {
    final Totals totals = new Totals();
    long nanos;
  }

  private final Map<String, Part> parts = new LinkedHashMap<>();

  /** The recording that is being read, by the time from which each part applies. */
  private final NavigableMap<Long, Part> schedule = new TreeMap<>();

  /** The events that follow are this recording's. */
  void turnTo(Recording recording) {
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

  private Totals of(RecordedEvent statistics) {
    String settings = Fields.text(statistics, "configuration");
    return settings == null ? at(Span.of(statistics).end()) : part(settings).totals;
  }

  @Override
  void addSiteStatistics(RecordedEvent event, Span covered, Span bounds) {
    of(event).addSiteStatistics(event, covered, bounds);
  }

  @Override
  void addHolderStatistics(RecordedEvent event) {
    of(event).addHolderStatistics(event);
  }

  @Override
  void addLongHold(Sample sample, Share<String> holder) {
    at(sample.span().start()).addLongHold(sample, holder);
  }

  @Override
  void addSample(Sample sample) {
    at(sample.span().start()).addSample(sample);
  }

  @Override
  void addUncounted(Sample sample, String kind, boolean ended, List<Share<String>> longHolders) {
    at(sample.span().start()).addUncounted(sample, kind, ended, longHolders);
  }

  @Override
  void addStillWaiting(List<Sighting> sightings) {
    sightings.stream()
        .collect(Collectors.groupingBy(sighting -> at(sighting.sample().span().start())))
        .forEach(Totals::addStillWaiting);
  }

  /** In the order in which they first applied. */
  List<Configuration> configurations(List<Recording> recordings) {
    List<Configuration> all = new ArrayList<>();
    parts.forEach(
        (settings, part) ->
            all.add(
                new Configuration(
                    settings, part.nanos, part.totals.profile(recordings, List.of()))));
    return all;
  }
}
