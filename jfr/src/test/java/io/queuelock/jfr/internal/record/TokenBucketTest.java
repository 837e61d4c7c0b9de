package io.queuelock.jfr.internal.record;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.jfr.internal.event.RateLimit;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class TokenBucketTest {
  private static final long MILLI = 1_000_000;

  private final TokenBucket all = new TokenBucket(null, 0);

  @Test
  void manyHotSitesShareOneBudgetAndAQuietOneStillGetsThrough() {
    List<TokenBucket> hot = Stream.generate(() -> new TokenBucket(all, 0)).limit(5).toList();
    TokenBucket quiet = new TokenBucket(all, 0);
    long passed = 0;
    for (long millis = 0; millis < 100_000; millis++) {
      long now = millis * MILLI;
      passed += hot.stream().filter(site -> site.take(200, now)).count();
      if (millis % 2000 == 0) {
        assertThat(quiet.take(200, now)).isTrue();
      }
    }
    assertThat(passed)
        .as("the burst, 25 a second, and one a second for each site")
        .isBetween(3400L, 4000L);
  }

  @Test
  void offLetsAllThroughAndZeroNone() {
    TokenBucket site = new TokenBucket(all, 0);
    assertThat(IntStream.range(0, 10_000)).allMatch(event -> site.take(RateLimit.OFF, 0));
    assertThat(site.take(0, 0)).isFalse();
  }
}
