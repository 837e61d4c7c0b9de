package io.queuelock.agent.internal.lock;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReleaseSamplerTest {
  private final ReleaseSampler sampler = new ReleaseSampler();
  private final Object lock = new Object();

  @Test
  void theFirstReleasesAfterAWaitAreAllReported() {
    weigh(lock, 1000);

    sampler.restart(lock);

    assertThat(weigh(lock, ReleaseSampler.EXACT_RELEASES)).containsOnly(1);
  }

  @Test
  void theWeightsOfTheSampleAddUpToTheReleases() {
    int[] weights = weigh(lock, 100_000);

    assertThat(IntStream.of(weights).filter(weight -> weight > 0).count()).isLessThan(10_000);
    assertThat(IntStream.of(weights).sum()).isBetween(99_000, 101_000);
  }

  @Test
  void anotherLockAndAnotherThreadHaveCountsOfTheirOwn() {
    weigh(lock, 1000);

    assertThat(CompletableFuture.supplyAsync(() -> weigh(lock, 10)).join()).containsOnly(1);
    assertThat(weigh(new Object(), 10)).containsOnly(1);
  }

  private int[] weigh(Object sync, int releases) {
    return IntStream.range(0, releases).map(release -> sampler.weigh(sync)).toArray();
  }
}
