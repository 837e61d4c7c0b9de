package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Fields;
import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.Sample;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.Sighting;
import io.queuelock.cli.internal.events.WaitSink;
import io.queuelock.cli.internal.events.WaitSink.Pinning;
import io.queuelock.cli.internal.profile.Profile.SampledStack;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/**
 * Adds up waits. Those that the agent counted come from its statistics, and its samples give only
 * their details. Each of the others comes by itself.
 */
final class Totals implements WaitSink {
  private static final int MAX_SITES = 5000;
  private static final String OTHER_SITES = "(other sites)";

  private record SiteStack(String site, List<String> frames) {}

  private final Map<String, Site> sites = new HashMap<>();
  private final Ranking<String> holders = new Ranking<>(1000);
  private final Ranking<SiteStack> stacks = new Ranking<>(2000);
  private final Timeline timeline = new Timeline();
  private final List<List<StillWaiting>> deadlocks = new ArrayList<>();
  private final Map<String, Pinning> pinnings = new HashMap<>();

  @Override
  public void addStatistics(Statistics statistics) {
    Site site = site(statistics.site());
    site.addStatistics(statistics);
    timeline.add(
        site,
        statistics.span(),
        Math.max(0, statistics.figures().getOrDefault(Measure.WAIT_TIME, 0L)));
  }

  @Override
  public void addBlame(Blame blame) {
    addHolder(site(blame.site()), blame.holder(), blame.longHoldNanos());
  }

  private void addHolder(Site site, Share<String> holder, long longHoldNanos) {
    site.addHolder(holder, longHoldNanos);
    holders.add(holder.key(), holder.waitNanos());
  }

  @Override
  public void addSample(Sample sample) {
    Site site = site(sample.site());
    site.samples.add(sample);
    if (!sample.stack().rootFirst().isEmpty()) {
      stacks.add(new SiteStack(site.name(), sample.stack().rootFirst()), sample.span().nanos());
    }
  }

  @Override
  public void addUncounted(
      Sample sample, String kind, boolean ended, List<Share<String>> longHolders) {
    Site site = site(sample.site());
    long nanos = sample.span().nanos();
    site.addUncounted(kind, nanos, ended);
    timeline.add(site, sample.span(), nanos);
    addSample(sample);
    longHolders.forEach(holder -> addBlame(Blame.forLongHold(sample, holder)));
    if (longHolders.isEmpty()) {
      addHolder(site, new Share<>(Site.UNSEEN_HOLDER, nanos), Fields.ABSENT);
    }
  }

  @Override
  public void addStillWaiting(List<Sighting> sightings) {
    sightings.stream()
        .collect(Collectors.groupingBy(sighting -> sighting.sample().site()))
        .forEach(
            (name, seen) ->
                site(name)
                    .addStillWaiting(
                        seen.stream().map(StillWaiting::of).toList(),
                        seen.stream().mapToInt(Sighting::waiting).max().orElse(0)));
    deadlocks.addAll(StillWaiting.cyclesAmong(sightings.stream().map(StillWaiting::of).toList()));
  }

  @Override
  public void addPinning(Pinning pinning) {
    if (pinnings.size() < MAX_SITES || pinnings.containsKey(pinning.site())) {
      pinnings.merge(pinning.site(), pinning, Pinning::plus);
    }
  }

  Profile profile(List<Recording> recordings, List<String> notes) {
    for (Recording recording : recordings) {
      timeline.cover(recording.start().toEpochMilli());
      timeline.cover(recording.start().plusNanos(recording.durationNanos()).toEpochMilli());
    }
    List<Site> ranked =
        sites.values().stream()
            .filter(Site::hasFigures)
            .sorted(Comparator.comparingLong(Site::waitNanos).reversed().thenComparing(Site::name))
            .toList();
    List<String> allNotes = new ArrayList<>(notes);
    if (sites.containsKey(OTHER_SITES)) {
      allNotes.add("sites after the first " + MAX_SITES + " are added up as " + OTHER_SITES);
    }
    List<Pinning> pinned =
        pinnings.values().stream()
            .sorted(Comparator.comparingLong(Pinning::nanos).reversed())
            .toList();
    return new Profile(
        recordings,
        ranked,
        holders.heaviest(),
        timeline,
        stacks(),
        deadlocks,
        pinned,
        List.of(),
        allNotes);
  }

  private List<SampledStack> stacks() {
    Map<List<String>, List<Share<String>>> byFrames = new LinkedHashMap<>();
    for (Share<SiteStack> share : stacks.heaviest()) {
      byFrames
          .computeIfAbsent(share.key().frames, frames -> new ArrayList<>())
          .add(new Share<>(share.key().site, share.waitNanos()));
    }
    return byFrames.entrySet().stream()
        .map(entry -> new SampledStack(entry.getKey(), entry.getValue()))
        .sorted(Comparator.comparingLong(SampledStack::waitNanos).reversed())
        .toList();
  }

  private Site site(String name) {
    boolean fits = sites.size() < MAX_SITES || sites.containsKey(name);
    return sites.computeIfAbsent(fits ? name : OTHER_SITES, Site::new);
  }
}
