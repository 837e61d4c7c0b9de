package io.queuelock.examples.fairness;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.QueueLocks;
import io.queuelock.locks.WaitPolicy;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;

/**
 * One row of the experiment: a lock, and the number of threads that compete for it.
 *
 * @param lock one of {@link #locks()}
 * @param handoff a {@link Handoff} in lower case, or {@link #NO_HANDOFF} unless the lock is ours
 */
record Contender(String lock, String handoff, int threads) {
  static final String NO_HANDOFF = "-";

  private static final String REENTRANT = "reentrant";
  private static final String REENTRANT_FAIR = "reentrant-fair";
  private static final String SYNCHRONIZED = "synchronized";
  private static final String PETERSON = "peterson";
  private static final List<String> JDK_LOCKS = List.of(REENTRANT, REENTRANT_FAIR, SYNCHRONIZED);
  private static final List<String> ALGORITHMS = lowerCaseNames(Algorithm.values());

  /** The names that {@code --locks} takes. */
  static List<String> locks() {
    return Stream.of(JDK_LOCKS, ALGORITHMS, List.of(PETERSON)).flatMap(List::stream).toList();
  }

  /** The rows for the chosen locks, and the baselines that they need, in the table's order. */
  static List<Contender> lineUp(List<String> chosen, int threads) {
    List<Contender> rows = new ArrayList<>();
    JDK_LOCKS.forEach(lock -> rows.add(new Contender(lock, NO_HANDOFF, threads)));
    for (String handoff : lowerCaseNames(Handoff.values())) {
      ALGORITHMS.forEach(lock -> rows.add(new Contender(lock, handoff, threads)));
    }
    rows.add(new Contender(PETERSON, NO_HANDOFF, 2));
    Set<Contender> lineUp = new LinkedHashSet<>();
    for (Contender row : rows) {
      if (chosen.contains(row.lock)) {
        lineUp.add(row.baseline());
        lineUp.add(row);
      }
    }
    return List.copyOf(lineUp);
  }

  /** The JDK's {@code ReentrantLock} with as many threads. */
  Contender baseline() {
    return new Contender(REENTRANT, NO_HANDOFF, threads);
  }

  String title() {
    return switch (lock) {
      case REENTRANT -> "JDK ReentrantLock";
      case REENTRANT_FAIR -> "JDK fair ReentrantLock";
      case SYNCHRONIZED -> "JDK synchronized";
      default -> handoff.equals(NO_HANDOFF) ? lock : lock + ", " + handoff;
    };
  }

  /** Makes one lock, and returns a guard on it for each thread. */
  List<Guard> newGuards() {
    if (lock.equals(PETERSON)) {
      return Stream.generate(new PetersonLock()::join).limit(threads).map(Guard::of).toList();
    }
    return Collections.nCopies(threads, newSharedGuard());
  }

  private Guard newSharedGuard() {
    return switch (lock) {
      case REENTRANT -> Guard.of(new ReentrantLock());
      case REENTRANT_FAIR -> Guard.of(new ReentrantLock(true));
      case SYNCHRONIZED -> Guard.ofNewMonitor();
      default ->
          Guard.of(
              QueueLocks.newLock(
                  Algorithm.valueOf(lock.toUpperCase(Locale.ROOT)),
                  Handoff.valueOf(handoff.toUpperCase(Locale.ROOT)),
                  WaitPolicy.PARK));
    };
  }

  private static List<String> lowerCaseNames(Enum<?>[] constants) {
    return Stream.of(constants).map(it -> it.name().toLowerCase(Locale.ROOT)).toList();
  }
}
