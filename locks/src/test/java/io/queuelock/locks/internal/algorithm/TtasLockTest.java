package io.queuelock.locks.internal.algorithm;

import static io.queuelock.locks.internal.algorithm.TtasLock.FIRST_LIMIT_NANOS;
import static io.queuelock.locks.internal.algorithm.TtasLock.LAST_LIMIT_NANOS;
import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.internal.waiting.Waiter;
import java.util.IntSummaryStatistics;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TtasLockTest {
  private static final int MISSES = 10;
  private static final int WAITS = 2_000;

  @Test
  void backsOffAtRandomBelowALimitThatDoublesUpToACapAndStartsAfreshWithEachWait() {
    TtasLock lock = new TtasLock();
    IntSummaryStatistics[] backoffs =
        Stream.generate(IntSummaryStatistics::new)
            .limit(MISSES)
            .toArray(IntSummaryStatistics[]::new);
    for (int wait = 0; wait < WAITS; wait++) {
      TtasLock.Node node = lock.newNode(new Waiter());
      for (IntSummaryStatistics afterThisMiss : backoffs) {
        afterThisMiss.accept(node.nextBackoffNanos());
      }
    }

    for (int miss = 0; miss < MISSES; miss++) {
      int limit = Math.min(FIRST_LIMIT_NANOS << miss, LAST_LIMIT_NANOS);
      assertThat(backoffs[miss].getMin()).isBetween(1, limit / 4);
      assertThat(backoffs[miss].getMax()).isBetween(limit * 3 / 4, limit);
    }
  }
}
