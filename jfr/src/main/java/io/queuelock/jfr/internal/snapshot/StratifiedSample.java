package io.queuelock.jfr.internal.snapshot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/**
 * Chooses the few threads whose stacks a snapshot takes. Threads that are alike form a stratum, and
 * each stratum gets an equal part of the sample, so that thousands of idle threads cannot crowd out
 * ten waiters. A chosen thread's weight is the inverse of its chance, which keeps sums unbiased
 * even if it has moved on by the time that its stack is taken.
 */
final class StratifiedSample {
  static final int MOST_STACKS = 32;
  private static final int MOST_OWNERS = 8;
  private static final int MOST_STRATA = 12;

  private static final long RECENT_NANOS = 200_000_000;

  private StratifiedSample() {}

  /** Sets the weights of the threads that it returns. Those in {@code wanted} count as owners. */
  static List<ThreadState> of(List<ThreadState> threads, Set<Long> wanted, Random random) {
    Set<Long> owners = ownersAmong(threads, wanted);
    List<ThreadState> chosen = new ArrayList<>();
    List<ThreadState> others = new ArrayList<>();
    threads.forEach(thread -> (owners.contains(thread.id) ? chosen : others).add(thread));
    List<List<ThreadState>> strata = strataOf(others);
    // The smallest come first, so that the room which they leave goes to the larger ones.
    strata.sort(Comparator.comparingInt(List::size));
    for (int index = 0; index < strata.size(); index++) {
      List<ThreadState> stratum = strata.get(index);
      int count = Math.min(stratum.size(), (MOST_STACKS - chosen.size()) / (strata.size() - index));
      for (int taken = 0; taken < count; taken++) {
        Collections.swap(stratum, taken, taken + random.nextInt(stratum.size() - taken));
        stratum.get(taken).weight = stratum.size() / (double) count;
        chosen.add(stratum.get(taken));
      }
    }
    return chosen;
  }

  /** The owners that hold up the most threads, each followed by those for which it waits. */
  private static Set<Long> ownersAmong(List<ThreadState> threads, Set<Long> wanted) {
    Map<Long, Long> awaited = new HashMap<>();
    Map<Long, Integer> waiters = new HashMap<>();
    for (ThreadState thread : threads) {
      if (thread.ownerId > 0) {
        awaited.put(thread.id, thread.ownerId);
        waiters.merge(thread.ownerId, 1, Integer::sum);
      }
    }
    wanted.forEach(id -> waiters.putIfAbsent(id, 0));
    List<Map.Entry<Long, Integer>> ranked = new ArrayList<>(waiters.entrySet());
    ranked.sort(Map.Entry.comparingByValue(Comparator.reverseOrder()));
    Set<Long> owners = new HashSet<>();
    for (Map.Entry<Long, Integer> first : ranked) {
      Long owner = first.getKey();
      while (owner != null && owners.size() < MOST_OWNERS && owners.add(owner)) {
        owner = awaited.get(owner);
      }
    }
    return owners;
  }

  private static List<List<ThreadState>> strataOf(List<ThreadState> threads) {
    Map<Object, List<ThreadState>> alike = new HashMap<>();
    for (ThreadState thread : threads) {
      // A holder that no lock names is most likely a user of locks that has lately moved.
      boolean hasMoved = thread.waitNanos < RECENT_NANOS;
      Object key =
          thread.waitsForLock()
              ? thread.lockId
              : List.of(thread.state, thread.lockClassName, thread.usesLocks, hasMoved);
      alike.computeIfAbsent(key, absent -> new ArrayList<>()).add(thread);
    }
    List<List<ThreadState>> strata = new ArrayList<>(alike.values());
    strata.sort(Comparator.comparingInt(stratum -> -stratum.size()));
    while (strata.size() > MOST_STRATA) {
      strata.get(MOST_STRATA - 1).addAll(strata.remove(strata.size() - 1));
    }
    return strata;
  }
}
