package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Observation;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.events.Sample;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.events.StillWaiting;
import io.queuelock.cli.internal.events.WaitSink.Blame;
import io.queuelock.cli.internal.events.WaitSink.Pinning;
import io.queuelock.cli.internal.events.WaitSink.Statistics;
import io.queuelock.cli.internal.files.Span;
import io.queuelock.cli.internal.profile.Profile.SampledStack;
import io.queuelock.cli.internal.profile.Timeline.Series;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Adds up waits by site: the agent's statistics, single events, and what snapshots showed. */
final class Totals {
  private static final int MAX_SITES = 5000;

  /** Lighter sites are not grouped. */
  private static final int MOST_GROUPED = 50;

  private static final String OTHER_SITES = "(other sites)";

  private record SiteStack(Site site, boolean fromSnapshot, List<String> frames) {}

  private final Map<String, Site> sites = new HashMap<>();

  private final Ranking<SiteStack> stacks = new Ranking<>(2000);
  private final Timeline timeline = new Timeline();

  private final Map<String, Pinning> pinnings = new HashMap<>();

  void addStatistics(Statistics statistics) {
    Site site = site(statistics.site());
    site.addStatistics(statistics);
    long nanos = Math.max(0, statistics.figures().getOrDefault(Measure.WAIT_TIME, 0L));
    timeline.add(site, Series.TIMED, statistics.span(), nanos);
  }

  void addBlame(Blame blame) {
    blame.causes().forEach(site(blame.site()).blamed::add);
  }

  void addPauses(Sample wait, long pausedNanos) {
    site(wait.site()).addPauses(wait.waitNanos(), Math.round(pausedNanos * wait.weight()));
  }

  void addSample(Sample sample) {
    addSample(site(sample.site()), false, sample);
  }

  private void addSample(Site site, boolean fromSnapshot, Sample sample) {
    (fromSnapshot ? site.fromSnapshots : site.fromEvents).add(sample);
    if (!sample.stack().rootFirst().isEmpty()) {
      stacks.add(new SiteStack(site, fromSnapshot, sample.stack().rootFirst()), sample.waitNanos());
    }
  }

  void addUncounted(Sample sample, String kind, boolean ended) {
    Site site = site(sample.site());
    site.addUncounted(kind, sample, ended);
    timeline.add(site, Series.TIMED, sample.span(), sample.waitNanos());
    addSample(site, false, sample);
  }

  void addObservation(Observation seen) {
    Site site = site(seen.waiter().site());
    Span span = seen.waiter().span();
    site.addObservation(seen);
    addSample(site, true, seen.waiter());
    timeline.add(site, Series.SAMPLED, span, seen.waiter().waitNanos());
    for (Share<Cause> cause : seen.causes()) {
      timeline.add(site, cause.key().activity(), span, cause.waitNanos());
    }
    double nanos = seen.part() * span.nanos();
    timeline.add(site, Series.CONTENDED, span, Math.round(nanos));
    timeline.add(site, Series.RUNNING, span, Math.round(nanos * seen.crowd().running()));
    timeline.add(site, Series.BUSY, span, Math.round(nanos * seen.crowd().busy()));
    timeline.add(site, Series.SNAPSHOTS, span, Math.round(seen.part() * Timeline.ONE_SNAPSHOT));
  }

  void addIdleSite(String site) {
    site(site).wasSeenIdle = true;
  }

  void addStillWaiting(StillWaiting thread) {
    site(thread.site()).addStillWaiting(thread);
  }

  void addPinning(Pinning pinning) {
    if (pinnings.size() < MAX_SITES || pinnings.containsKey(pinning.site())) {
      pinnings.merge(pinning.site(), pinning, Pinning::plus);
    }
  }

  /** Call it once. */
  Profile profile(List<Recording> recordings, List<String> notes) {
    for (Recording recording : recordings) {
      timeline.addRecording(recording);
    }
    List<Site> ranked =
        sites.values().stream()
            .filter(Site::hasFigures)
            .sorted(Comparator.comparingLong(Site::waitNanos).reversed().thenComparing(Site::name))
            .toList();
    ranked.forEach(Site::fitToWaiting);
    group(ranked.subList(0, Math.min(ranked.size(), MOST_GROUPED)));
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
        timeline,
        List.of(),
        stacks(),
        List.of(),
        pinned,
        List.of(),
        allNotes);
  }

  private static void group(List<Site> heaviest) {
    for (Site site : heaviest) {
      site.sameLock =
          heaviest.stream()
              .filter(
                  other ->
                      other != site && (site.hasOneLockWith(other) || other.hasOneLockWith(site)))
              .map(Site::name)
              .toList();
    }
  }

  private List<SampledStack> stacks() {
    Map<List<String>, List<Share<String>>> byFrames = new LinkedHashMap<>();
    for (Share<SiteStack> share : stacks.heaviest()) {
      SiteStack stack = share.key();
      if (stack.fromSnapshot == (stack.site.samples() == stack.site.fromSnapshots)) {
        byFrames
            .computeIfAbsent(stack.frames, frames -> new ArrayList<>())
            .add(new Share<>(stack.site.name(), share.waitNanos()));
      }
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
