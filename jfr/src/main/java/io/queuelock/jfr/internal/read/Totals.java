package io.queuelock.jfr.internal.read;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedStackTrace;
import jdk.jfr.consumer.RecordedThread;

/** Adds up events. Every figure comes from the statistics; samples give only stacks and threads. */
final class Totals {
  private static final int MAX_SITES = 5000;
  private static final String OTHER_SITES = "(other sites)";
  private static final String UNKNOWN = "(unknown)";

  private final Map<String, Site> sites = new HashMap<>();
  private final Ranking<String> holders = new Ranking<>(1000);
  private final Ranking<List<String>> stacks = new Ranking<>(2000);
  private final Timeline timeline = new Timeline();
  // The events of a chunk share their stack objects, which die with the chunk.
  private final Map<RecordedStackTrace, List<String>> frames = new WeakHashMap<>();

  void addSiteStatistics(RecordedEvent event) {
    Site site = site(event);
    site.addStatistics(event);
    long nanos = Math.max(0, Fields.number(event, "waitTime"));
    timeline.add(site, event.getStartTime().toEpochMilli(), nanos);
  }

  void addHolderStatistics(RecordedEvent event) {
    String holder = Fields.text(event, "holderSite", UNKNOWN);
    long nanos = Fields.number(event, "waitTime");
    site(event).holders.add(holder, nanos);
    holders.add(holder, nanos);
  }

  void addSample(RecordedEvent event) {
    long nanos = event.getDuration().toNanos();
    RecordedThread thread = event.getThread();
    if (thread != null) {
      String name = thread.getJavaName();
      site(event).threads.add(name == null || name.isEmpty() ? "(unnamed)" : name, nanos);
    }
    RecordedStackTrace stack = event.getStackTrace();
    if (stack != null) {
      List<String> names = frames.computeIfAbsent(stack, Frames::rootFirst);
      if (!names.isEmpty()) {
        stacks.add(names, nanos);
      }
    }
  }

  Profile profile(List<Recording> recordings, List<String> notes) {
    for (Recording recording : recordings) {
      timeline.cover(recording.start().toEpochMilli());
      timeline.cover(recording.start().plusNanos(recording.durationNanos()).toEpochMilli());
    }
    List<Site> ranked =
        sites.values().stream()
            .filter(Site::hasStatistics)
            .sorted(Comparator.comparingLong(Site::waitNanos).reversed().thenComparing(Site::name))
            .toList();
    List<String> allNotes = new ArrayList<>(notes);
    if (sites.containsKey(OTHER_SITES)) {
      allNotes.add("sites after the first " + MAX_SITES + " are added up as " + OTHER_SITES);
    }
    return new Profile(
        recordings, ranked, holders.heaviest(), timeline, stacks.heaviest(), allNotes);
  }

  private Site site(RecordedEvent event) {
    String name = Fields.text(event, "site", UNKNOWN);
    boolean fits = sites.size() < MAX_SITES || sites.containsKey(name);
    return sites.computeIfAbsent(fits ? name : OTHER_SITES, Site::new);
  }
}
