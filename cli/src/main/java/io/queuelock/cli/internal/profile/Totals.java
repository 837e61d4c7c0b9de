package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Evidence;
import io.queuelock.cli.internal.events.Fields;
import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.Sample;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.Sighting;
import io.queuelock.cli.internal.events.WaitSink;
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

  /** Lighter sites get no causes, and are not grouped. */
  private static final int MOST_EXPLAINED = 50;

  private static final String OTHER_SITES = "(other sites)";

  private record SiteStack(String site, List<String> frames) {}

  private final Map<String, Site> sites = new HashMap<>();
  private final Causes causes = new Causes();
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
    site(blame.site()).addHolder(blame.holder(), blame.longHoldNanos());
  }

  @Override
  public void addEvidence(Evidence evidence) {
    causes.add(evidence);
  }

  @Override
  public void addConditions(Sample wait, long pausedNanos, boolean busyCpu) {
    site(wait.site()).samples.addConditions(wait.span().nanos(), pausedNanos, busyCpu);
  }

  @Override
  public void addSample(Sample sample) {
    Site site = site(sample.site());
    site.samples.add(sample);
    if (!sample.stack().rootFirst().isEmpty()) {
      stacks.add(new SiteStack(site.name(), sample.stack().rootFirst()), sample.waitNanos());
    }
  }

  @Override
  public void addUncounted(
      Sample sample, String kind, boolean ended, List<Share<String>> longHolders) {
    Site site = site(sample.site());
    long nanos = sample.waitNanos();
    site.addUncounted(kind, sample, ended);
    timeline.add(site, sample.span(), nanos);
    addSample(sample);
    longHolders.forEach(holder -> addBlame(Blame.forLongHold(sample, holder)));
    if (longHolders.isEmpty()) {
      site.addHolder(new Share<>(Site.UNSEEN_HOLDER, nanos), Fields.ABSENT);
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
  }

  /** Takes all of one JVM's last sightings, whatever they wait for. */
  void findDeadlocks(List<Sighting> sightings) {
    deadlocks.addAll(StillWaiting.cyclesAmong(sightings.stream().map(StillWaiting::of).toList()));
  }

  @Override
  public void addPinning(Pinning pinning) {
    if (pinnings.size() < MAX_SITES || pinnings.containsKey(pinning.site())) {
      pinnings.merge(pinning.site(), pinning, Pinning::plus);
    }
  }

  /** Call it once. */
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
    ranked.forEach(Site::fitToWaiting);
    explain(ranked.subList(0, Math.min(ranked.size(), MOST_EXPLAINED)));
    Ranking<String> holders = new Ranking<>(1000);
    ranked.forEach(
        site -> site.holders().forEach(holder -> holders.add(holder.key(), holder.waitNanos())));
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
        List.of(),
        holders.heaviest(),
        timeline,
        stacks(),
        deadlocks,
        pinned,
        List.of(),
        allNotes);
  }

  private void explain(List<Site> heaviest) {
    causes.explain(heaviest);
    for (Site site : heaviest) {
      site.sameLock =
          heaviest.stream()
              .filter(other -> other != site && site.samples.haveOneLockWith(other.samples))
              .map(Site::name)
              .toList();
    }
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
