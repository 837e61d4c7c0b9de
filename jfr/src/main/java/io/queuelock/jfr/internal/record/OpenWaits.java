package io.queuelock.jfr.internal.record;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * The waits in progress at one site, as a lock-free stack. A wait leaves in one write, and links
 * its entry past the others that have left, so the stack is never much longer than the waiters.
 */
final class OpenWaits {
  static final class Entry {
    private volatile @Nullable JfrMeasurement wait;

    /** Plain, and published by the push. A stale read only leads over entries that have left. */
    private @Nullable Entry older;

    void leave() {
      wait = null;
      older = skipEnded(older);
    }
  }

  private final AtomicReference<@Nullable Entry> newest = new AtomicReference<>();

  Entry add(JfrMeasurement wait) {
    Entry entry = new Entry();
    entry.wait = wait;
    while (true) {
      Entry top = newest.get();
      entry.older = skipEnded(top);
      if (newest.compareAndSet(top, entry)) {
        return entry;
      }
    }
  }

  List<JfrMeasurement> oldestFirst() {
    List<JfrMeasurement> waits = new ArrayList<>();
    for (Entry entry = newest.get(); entry != null; entry = entry.older) {
      JfrMeasurement wait = entry.wait;
      if (wait != null) {
        waits.add(wait);
      }
    }
    Collections.reverse(waits);
    return waits;
  }

  private static @Nullable Entry skipEnded(@Nullable Entry from) {
    Entry entry = from;
    while (entry != null && entry.wait == null) {
      entry = entry.older;
    }
    return entry;
  }
}
