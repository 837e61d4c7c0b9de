package io.queuelock.jfr.internal.record;

import io.queuelock.jfr.internal.event.ReadWriteReleaseEvent;
import io.queuelock.jfr.internal.measure.Wrappers;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.Function;

/** Writes the releases of read-write locks that end a hold long enough to be worth blaming. */
final class ReadWriteReleases {
  private static final int CELLS = 256;
  private static final long SHORTEST_HOLD_NANOS = 1_000_000;

  private final Wrappers wrappers;

  /** By hash, with plain accesses. Locks that share a cell lose blame, and get none wrongly. */
  private final long[] releasedAt = new long[CELLS];

  ReadWriteReleases(Wrappers wrappers) {
    this.wrappers = wrappers;
    Arrays.fill(releasedAt, System.nanoTime());
  }

  void releasing(Object lock, String site, Function<Object, Collection<Thread>> waitersOf) {
    int cell = System.identityHashCode(lock) & (CELLS - 1);
    long now = System.nanoTime();
    long since = now - releasedAt[cell];
    releasedAt[cell] = now;
    if (since < SHORTEST_HOLD_NANOS) {
      return;
    }
    ReadWriteReleaseEvent event = new ReadWriteReleaseEvent();
    if (event.isEnabled()) {
      StringBuilder ids = new StringBuilder();
      for (Thread waiter : waitersOf.apply(lock)) {
        ids.append(ids.isEmpty() ? "" : " ").append(waiter.getId());
      }
      event.waiterIds = ids.toString();
      event.holderSite = wrappers.holderAt(site);
      event.wrapper =
          site.equals(event.holderSite) ? null : site.substring(0, site.lastIndexOf('.'));
      event.sinceLastRelease = since;
      event.commit();
    }
  }
}
