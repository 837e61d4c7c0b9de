package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Fields;
import io.queuelock.cli.internal.events.Sample;
import io.queuelock.cli.internal.events.Share;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the sampled waits at one site show. Every list comes heaviest first. */
public final class Samples {
  /** More objects than this are just many. */
  public static final int MOST_OBJECTS = 100;

  private final Ranking<String> threads = new Ranking<>(32);
  private final Ranking<String> callers = new Ranking<>(32);
  private final Ranking<String> lockClasses = new Ranking<>(8);
  private final LockedObjects byIdentityHash = new LockedObjects();
  private final LockedObjects byAddress = new LockedObjects();
  private long nanos;

  Samples() {}

  void add(Sample sample) {
    long waited = sample.span().nanos();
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

    void add(long key, long waited) {
      if (key != 0 && key != Fields.ABSENT) {
        ranking.add(key, waited);
        nanos += waited;
      }
    }
  }
}
