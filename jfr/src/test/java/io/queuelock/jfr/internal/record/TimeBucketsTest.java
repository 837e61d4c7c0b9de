package io.queuelock.jfr.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class TimeBucketsTest {
  private final TimeBuckets buckets = new TimeBuckets();

  @Test
  void namesEveryTimeWithinHalfABucket() {
    for (long nanos = 1; nanos < 1L << 46; nanos += nanos / 37 + 1) {
      buckets.add(nanos);
      String[] pair = buckets.drain().split(":");
      assertThat(Long.parseLong(pair[0])).isCloseTo(nanos, withinPercentage(3.2));
      assertThat(pair[1]).isEqualTo("1");
    }
  }

  @Test
  void countsInOrderAndThenStartsAfresh() {
    buckets.add(20);
    buckets.add(3);
    buckets.add(20);
    assertThat(buckets.drain()).isEqualTo("3:1 20:2");
    assertThat(buckets.drain()).isEmpty();
  }

  @Test
  void keepsTimesThatAreOutOfRange() {
    buckets.add(-5);
    buckets.add(Long.MAX_VALUE);
    assertThat(buckets.drain()).matches("0:1 \\d{15}:1");
  }
}
