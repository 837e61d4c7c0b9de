package io.queuelock.agent.internal.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.Reference;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.AbstractOwnableSynchronizer;
import org.junit.jupiter.api.Test;

class LockTableTest {
  private static final class Sync extends AbstractOwnableSynchronizer {
    private static final long serialVersionUID = 1;
  }

  private final LockTable table = new LockTable();

  @Test
  void findsEachLockThroughEveryRebuildAndDropsThoseThatWereCollected() {
    Random random = new Random(1);
    Map<Sync, KnownLock> live = new IdentityHashMap<>();
    for (int count = 0; count < 20_000; count++) {
      Sync sync = new Sync();
      assertThat(table.find(sync)).isNull();
      KnownLock entry = table.add(sync, null);
      if (random.nextInt(4) == 0) {
        live.put(sync, entry);
      } else {
        entry.clear();
      }
    }

    live.forEach((sync, entry) -> assertThat(table.add(sync, null) == entry).isTrue());
    assertThat(table.all()).hasSameSizeAs(live.keySet());
  }

  @Test
  void findsByItsHashOnlyALiveLockForWhichAThreadHasWaited() {
    Sync sync = new Sync();
    KnownLock entry = table.add(sync, null);
    assertThat(table.findContended(entry.hash)).isNull();

    ContendedLock lock = entry.contendedOr(new ContendedLock("shop.Cache.get:1", null, null, null));
    assertThat(table.findContended(System.identityHashCode(sync))).isSameAs(lock);
    Reference.reachabilityFence(sync);

    entry.clear();
    assertThat(table.findContended(entry.hash)).isNull();
  }
}
