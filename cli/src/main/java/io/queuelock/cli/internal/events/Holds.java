package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.events.Evidence.Source;
import io.queuelock.cli.internal.events.ThreadActivities.Part;
import io.queuelock.cli.internal.files.Span;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Joins holds to what their threads did meanwhile. A file's events are only roughly in the order of
 * time, so they are gathered in large batches. A hold at a batch's edge may go unexplained.
 */
final class Holds {
  private static final int BATCH = 300_000;
  private static final int MOST_SITES_OF_A_MONITOR = 8;

  /** A thread that has not come back to a pool by then is taken to have gone on to other things. */
  private static final long LONGEST_LOAN_NANOS = 1_000_000_000;

  private record Timed(long threadId, Span span, String site, CallStack stack, long weight) {}

  private record Entry(long threadId, Sample sample, long previousOwner) {
    long end() {
      return sample.span().end();
    }
  }

  final ThreadActivities activities;
  private final List<Timed> timed = new ArrayList<>();
  private final Map<Long, List<Entry>> entriesByMonitor = new HashMap<>();

  /** By thread id, and then by the wait's start. */
  private final Map<Long, NavigableMap<Long, Sample>> poolWaits = new HashMap<>();

  private int events;

  Holds(Machine machine) {
    activities = new ThreadActivities(machine);
  }

  void addTimed(long threadId, Span hold, String holderSite, CallStack stack, long weight) {
    timed.add(new Timed(threadId, hold, holderSite, stack, weight));
  }

  void addMonitorEntry(long threadId, Sample wait, long previousOwner) {
    entriesByMonitor
        .computeIfAbsent(wait.address(), address -> new ArrayList<>())
        .add(new Entry(threadId, wait, previousOwner));
  }

  void addPoolWait(long threadId, Sample wait) {
    addWait(poolWaits, threadId, wait);
  }

  private static void addWait(
      Map<Long, NavigableMap<Long, Sample>> byThread, long threadId, Sample wait) {
    byThread.computeIfAbsent(threadId, id -> new TreeMap<>()).put(wait.span().start(), wait);
  }

  /** Follows each event. */
  void explainIfFull(WaitSink sink) {
    if (++events == BATCH) {
      explain(sink);
    }
  }

  void explain(WaitSink sink) {
    timed.forEach(hold -> explainTimed(hold, sink));
    entriesByMonitor.values().forEach(entries -> explainMonitor(entries, sink));
    poolWaits.forEach((thread, waits) -> explainLoans(thread, waits, sink));
    timed.clear();
    entriesByMonitor.clear();
    poolWaits.clear();
    activities.clear();
    events = 0;
  }

  private void explainTimed(Timed hold, WaitSink sink) {
    for (Part part : activities.during(hold.threadId, hold.span)) {
      long weight = Math.round((double) hold.weight * part.nanos() / hold.span.nanos());
      CallStack stack = part.stack().equals(CallStack.NONE) ? hold.stack : part.stack();
      sink.addEvidence(
          new Evidence(
              Source.TIMED_HOLD,
              hold.site,
              hold.site,
              part.activity(),
              stack,
              weight,
              hold.span.nanos()));
    }
  }

  /** From one entry to the next, the monitor is taken to be with the next one's previous owner. */
  private void explainMonitor(List<Entry> entries, WaitSink sink) {
    entries.sort(Comparator.comparingLong(Entry::end));
    long[] starts =
        entries.stream().mapToLong(entry -> entry.sample.span().start()).sorted().toArray();
    List<String> sites =
        entries.stream()
            .map(entry -> entry.sample.site())
            .distinct()
            .limit(MOST_SITES_OF_A_MONITOR)
            .toList();
    Map<Long, NavigableMap<Long, Sample>> waitsByThread = new HashMap<>();
    entries.forEach(entry -> addWait(waitsByThread, entry.threadId, entry.sample));
    int begun = 0;
    for (int index = 0; index < entries.size(); index++) {
      Entry entry = entries.get(index);
      while (begun < starts.length && starts[begun] <= entry.end()) {
        begun++;
      }
      // Until starts[index], no more waits had begun than had ended.
      Span hold =
          new Span(
              Math.max(starts[index], index == 0 ? Long.MIN_VALUE : entries.get(index - 1).end()),
              entry.end());
      CallStack ownersWait = stackDuring(hold, waitsByThread.get(entry.previousOwner));
      for (Part seen : activities.during(entry.previousOwner, hold)) {
        // An owner that is back among the waiters has let go, so the holder then is not known.
        Part part =
            seen.activity() == Activity.LOCK && seen.stack().equals(ownersWait)
                ? new Part(Activity.UNKNOWN, CallStack.NONE, seen.nanos())
                : seen;
        String holder = part.stack().holdingFrame(entry.sample.stack());
        for (String site : sites) {
          sink.addEvidence(
              new Evidence(
                  Source.PREVIOUS_OWNER,
                  site,
                  holder,
                  part.activity(),
                  part.stack(),
                  part.nanos() * (begun - index),
                  part.activity().blocks() ? hold.nanos() : 0));
        }
      }
    }
  }

  /** Returns the stack of a thread's last wait that overlaps the hold. */
  private static @Nullable CallStack stackDuring(
      Span hold, @Nullable NavigableMap<Long, Sample> waits) {
    Map.Entry<Long, Sample> last = waits == null ? null : waits.lowerEntry(hold.end());
    return last != null && last.getValue().span().end() > hold.start()
        ? last.getValue().stack()
        : null;
  }

  private void explainLoans(long threadId, NavigableMap<Long, Sample> waits, WaitSink sink) {
    for (Sample wait : waits.values()) {
      long from = wait.span().end();
      long until =
          Math.min(
              from + LONGEST_LOAN_NANOS,
              Objects.requireNonNullElse(waits.ceilingKey(from), Long.MAX_VALUE));
      // After its first idle wait the thread has surely given back what it had.
      for (Part part :
          activities.during(threadId, new Span(from, until)).stream()
              .takeWhile(it -> it.activity() != Activity.WAITING)
              .toList()) {
        if (part.activity() != Activity.UNKNOWN) {
          sink.addEvidence(
              new Evidence(
                  Source.BORROWER,
                  wait.site(),
                  part.stack().site(),
                  part.activity(),
                  part.stack(),
                  part.nanos(),
                  part.activity().blocks() ? part.nanos() : 0));
        }
      }
    }
  }
}
