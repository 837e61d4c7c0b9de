package io.queuelock.cli.internal.events;

import io.queuelock.common.internal.recording.CodeNames;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import jdk.jfr.consumer.RecordedEvent;

/**
 * Finds probable holders in the JVM's own events: the sleeps, reads and samples of threads that
 * were further on in a method in which others waited. It compares stacks, and never times.
 */
final class EventHolders {
  private static final int MOST_STACKS = 5000;

  /** The JVM's usual period for samples. */
  private static final long SAMPLE_NANOS = 20_000_000;

  private static final Pattern BLOCKING =
      Pattern.compile("jdk\\.(ThreadSleep|(Socket|File)(Read|Write|Force))");

  private final Map<CallStack, Long> nanosByStack = new HashMap<>();

  /** The waiting of each thread at each site. */
  private final Map<String, Map<Long, Long>> waited = new HashMap<>();

  private final Map<String, Map<Cause, Double>> sharesBySite = new HashMap<>();

  /** Takes each event of the first pass. */
  void note(RecordedEvent event, Function<RecordedEvent, CallStack> stacks) {
    String type = event.getEventType().getName();
    boolean isSample = type.equals("jdk.ExecutionSample");
    if (isSample || BLOCKING.matcher(type).matches()) {
      CallStack stack = stacks.apply(event);
      if (nanosByStack.size() < MOST_STACKS || nanosByStack.containsKey(stack)) {
        nanosByStack.merge(
            stack, isSample ? SAMPLE_NANOS : event.getDuration().toNanos(), Long::sum);
      }
    }
  }

  /** Takes each wait for a lock in the first pass. */
  void noteWait(String site, long threadId, long nanos) {
    Map<Long, Long> byThread = waited.computeIfAbsent(site, absent -> new HashMap<>());
    if (byThread.size() < MOST_STACKS) {
      byThread.merge(threadId, nanos, Long::sum);
    }
  }

  /** Shares out a wait. What the holders' own time cannot explain stays unknown. */
  List<Share<Cause>> causesOf(Sample wait) {
    List<Share<Cause>> causes = new ArrayList<>();
    long left = wait.waitNanos();
    for (Map.Entry<Cause, Double> share :
        sharesBySite.computeIfAbsent(wait.site(), site -> sharesAt(wait)).entrySet()) {
      long nanos = (long) (share.getValue() * wait.waitNanos());
      causes.add(new Share<>(share.getKey(), nanos));
      left -= nanos;
    }
    causes.add(new Share<>(Cause.NOT_TIMED, left));
    return causes;
  }

  private Map<Cause, Double> sharesAt(Sample wait) {
    Collection<Long> waits = waited.getOrDefault(wait.site(), Map.of()).values();
    if (waits.isEmpty() || wait.stack().ownFrames().isEmpty()) {
      return Map.of();
    }
    List<Map.Entry<CallStack, Long>> further =
        nanosByStack.entrySet().stream()
            .filter(it -> it.getKey().isPast(wait.stack(), 0) && !it.getKey().isReleasing())
            .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
            .limit(8)
            .toList();
    // The lock was contended for at least as long as any one thread waited.
    double whole =
        Math.max(Collections.max(waits), further.stream().mapToLong(Map.Entry::getValue).sum());
    Map<Cause, Double> shares = new LinkedHashMap<>();
    for (Map.Entry<CallStack, Long> time : further) {
      CallStack stack = time.getKey();
      String holder = CodeNames.holdingFrame(stack.frames(), wait.site());
      shares.put(
          new Cause(holder, stack.activity(), stack, List.of(), true, 0),
          time.getValue() / Math.max(1, whole));
    }
    return shares;
  }
}
