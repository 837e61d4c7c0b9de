package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.CallStack;
import io.queuelock.cli.internal.events.Fields;
import io.queuelock.cli.internal.events.Sample;
import io.queuelock.cli.internal.events.Share;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What the sampled waits at one site show. Every list comes heaviest first. */
public final class Samples {
  /** More objects than this are just many. */
  public static final int MOST_OBJECTS = 100;

  private static final int MOST_THREADS = 1000;

  private final Set<Integer> threadNames = new HashSet<>();
  private final Ranking<CallStack> stacks = new Ranking<>(2);
  private final Ranking<String> threads = new Ranking<>(32);
  private final Ranking<String> callers = new Ranking<>(32);
  private final Ranking<String> lockClasses = new Ranking<>(8);
  private final LockedObjects byIdentityHash = new LockedObjects();
  private final LockedObjects byAddress = new LockedObjects();
  private long nanos;

  Samples() {}

  /** How many different threads waited, up to a thousand. */
  public int threadCount() {
    return threadNames.size();
  }

  public CallStack mainStack() {
    return stacks.heaviest().stream().findFirst().map(Share::key).orElse(CallStack.NONE);
  }

  /** Tells that both are mostly of waits for one object. */
  boolean haveOneLockWith(Samples other) {
    return byIdentityHash.isMostly(other.byIdentityHash) || byAddress.isMostly(other.byAddress);
  }

  void add(Sample sample) {
    long waited = sample.waitNanos();
    stacks.add(sample.stack(), waited);
    if (threadNames.size() < MOST_THREADS && sample.thread() != null) {
      threadNames.add(sample.thread().hashCode());
    }
    nanos += waited;
    addIfKnown(threads, sample.thread(), waited);
    addIfKnown(callers, sample.stack().callerOf(sample.site()), waited);
    addIfKnown(lockClasses, sample.lockClass(), waited);
    byIdentityHash.add(sample.identityHash(), waited);
    byAddress.add(sample.address(), waited);
  }

  private static void addIfKnown(Ranking<String> ranking, @Nullable String key, long nanos) {
    if (key != null) {
      ranking.add(key, nanos);
    }
  }

  public long waitNanos() {
    return nanos;
  }

  public List<Share<String>> threads() {
    return threads.heaviest();
  }

  public List<Share<String>> callers() {
    return callers.heaviest();
  }

  public @Nullable String lockClass() {
    return lockClasses.heaviest().stream().findFirst().map(Share::key).orElse(null);
  }

  /** How many objects were waited for, up to {@link #MOST_OBJECTS}. */
  public @Nullable Long objects() {
    LockedObjects known = bestKnown();
    return known.nanos == 0 ? null : (long) known.ranking.heaviest().size();
  }

  /** The busiest object's part of the waiting. */
  public @Nullable Long topObjectPercent() {
    LockedObjects known = bestKnown();
    return known.nanos == 0
        ? null
        : Math.round(100.0 * known.ranking.heaviest().get(0).waitNanos() / known.nanos);
  }

  /** One object can appear under both keys, so only the key with more of the waiting counts. */
  private LockedObjects bestKnown() {
    return byAddress.nanos > byIdentityHash.nanos ? byAddress : byIdentityHash;
  }

  private static final class LockedObjects {
    final Ranking<Long> ranking = new Ranking<>(MOST_OBJECTS);
    long nanos;

    boolean isMostly(LockedObjects other) {
      return main() != 0 && main() == other.main();
    }

    /** The object with four fifths of the waiting, or 0. */
    private long main() {
      return ranking.heaviest().stream()
          .limit(1)
          .filter(top -> top.waitNanos() >= nanos * 0.8)
          .mapToLong(Share::key)
          .sum();
    }

    void add(long key, long waited) {
      if (key != 0 && key != Fields.ABSENT) {
        ranking.add(key, waited);
        nanos += waited;
      }
    }
  }
}
