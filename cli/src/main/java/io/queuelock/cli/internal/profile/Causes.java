package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.common.internal.recording.CodeNames;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Waiting by its cause, in bounded room. Causes that differ only in their stacks count as one. */
final class Causes {
  private static final int MOST = 32;

  /** A computing thread is at another line in each snapshot, so lines do not tell causes apart. */
  private record Key(String holder, Activity activity, String method, List<String> through) {}

  private final Ranking<Key> sums = new Ranking<>(MOST);
  private final Ranking<Cause> examples = new Ranking<>(4 * MOST);
  private final Ranking<String> holders = new Ranking<>(MOST);

  private static Key keyOf(Cause cause) {
    String top = cause.stack().ownFrames().stream().findFirst().orElse("");
    return new Key(
        CodeNames.methodOf(cause.holder()),
        cause.activity(),
        CodeNames.methodOf(top),
        cause.through());
  }

  void add(Share<Cause> share) {
    sums.add(keyOf(share.key()), share.waitNanos());
    examples.add(share.key(), share.waitNanos());
    holders.add(share.key().holder(), share.waitNanos());
  }

  long total() {
    return holders.total();
  }

  void scale(double factor) {
    sums.scale(factor);
    holders.scale(factor);
  }

  List<Share<String>> holders() {
    return holders.heaviest();
  }

  /** Each under its most frequent stack. */
  List<Share<Cause>> heaviest() {
    Map<Key, Cause> byKey = new HashMap<>();
    examples.heaviest().forEach(it -> byKey.putIfAbsent(keyOf(it.key()), it.key()));
    List<Share<Cause>> causes = new ArrayList<>();
    for (Share<Key> sum : sums.heaviest()) {
      Cause example = byKey.get(sum.key());
      if (example != null) {
        causes.add(new Share<>(example, sum.waitNanos()));
      }
    }
    return causes;
  }

  /** As {@link #heaviest}, with all the rest of the waiting as unknown. */
  List<Share<Cause>> heaviestOf(long waitNanos) {
    List<Share<Cause>> causes = heaviest();
    causes.removeIf(it -> it.key().equals(Cause.UNKNOWN));
    long rest = waitNanos - causes.stream().mapToLong(Share::waitNanos).sum();
    // Rounding leaves a few nanoseconds.
    if (rest > waitNanos / 1000) {
      causes.add(new Share<>(Cause.UNKNOWN, rest));
      causes.sort(Comparator.comparingLong(it -> -it.waitNanos()));
    }
    return causes;
  }
}
