package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.events.ThreadSample.Awaited;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/**
 * The threads of one snapshot that wait for the same thing.
 *
 * @param ownerId as in {@link Awaited}
 */
record Waiters(List<ThreadSample> threads, long ownerId) {
  /** Sorts a snapshot's waiting threads by what they wait for. */
  static List<Waiters> in(Snapshot snapshot) {
    Map<Object, List<ThreadSample>> byLock = new LinkedHashMap<>();
    for (ThreadSample thread : snapshot.threads()) {
      Awaited awaited = thread.awaited();
      if (awaited != null) {
        // Each caller has a future of its own, and some pools have an object for each waiter.
        boolean byId = awaited.lockId() != 0 && WaitKinds.isLock(awaited.kind());
        Object key = byId ? awaited.lockId() : awaited.site();
        byLock.computeIfAbsent(key, absent -> new ArrayList<>()).add(thread);
      }
    }
    return byLock.values().stream()
        .map(
            threads ->
                new Waiters(
                    threads,
                    threads.stream().mapToLong(it -> awaitedBy(it).ownerId()).max().orElseThrow()))
        .toList();
  }

  static Awaited awaitedBy(ThreadSample waiter) {
    return Objects.requireNonNull(waiter.awaited());
  }

  List<String> sites() {
    return threads.stream().map(it -> awaitedBy(it).site()).distinct().toList();
  }

  /** The classes of the application's top two frames, since the first may be a wrapper's. */
  Set<String> nearestClasses() {
    return threads.stream()
        .flatMap(it -> it.stack().ownFrames().stream().limit(2))
        .map(CodeNames::outermostClassOf)
        .collect(Collectors.toSet());
  }

  String kind() {
    return awaitedBy(threads.get(0)).kind();
  }

  double count() {
    return threads.stream().mapToDouble(ThreadSample::weight).sum();
  }

  boolean isFair() {
    return awaitedBy(threads.get(0)).lockClass().endsWith("$FairSync");
  }

  /**
   * The threads that have come along the waiters' call path and got further.
   *
   * @param level how many of the application's frames lie above the one at which the paths part
   * @param shared how many lie at or below it
   */
  record Further(List<ThreadSample> threads, int level, int shared) {
    static final Further NONE = new Further(List.of(), Integer.MAX_VALUE, 0);

    long count() {
      return Math.round(threads.stream().mapToDouble(ThreadSample::weight).sum());
    }
  }

  /** Finds those that part from the path nearest to its top. */
  Further further(Snapshot snapshot) {
    Set<Long> ids = threads.stream().map(ThreadSample::id).collect(Collectors.toSet());
    List<ThreadSample> others =
        snapshot.threads().stream()
            .filter(
                it ->
                    !ids.contains(it.id())
                        && !it.stack().ownFrames().isEmpty()
                        && !it.stack().isReleasing())
            .toList();
    Further nearest = Further.NONE;
    for (CallStack path : threads.stream().map(ThreadSample::stack).distinct().limit(8).toList()) {
      int depth = path.ownFrames().size();
      for (int level = 0; level < Math.min(depth, nearest.level); level++) {
        int at = level;
        List<ThreadSample> past =
            others.stream().filter(it -> it.stack().isPast(path, at)).toList();
        if (!past.isEmpty()) {
          nearest = new Further(past, level, depth - level);
        }
      }
    }
    return nearest;
  }
}
