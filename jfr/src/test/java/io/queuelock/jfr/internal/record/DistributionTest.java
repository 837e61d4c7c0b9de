package io.queuelock.jfr.internal.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import org.junit.jupiter.api.Test;

class DistributionTest {
  private final Distribution distribution = new Distribution();

  @Test
  void namesEveryTimeWithinHalfABucket() {
    for (long nanos = 1; nanos < 1L << 46; nanos += nanos / 37 + 1) {
      distribution.add(nanos);
      String[] pair = distribution.drain().split(":");
      assertThat(Long.parseLong(pair[0])).isCloseTo(nanos, withinPercentage(3.2));
      assertThat(pair[1]).isEqualTo("1");
    }
  }

  @Test
  void countsInOrderAndThenStartsAfresh() {
    distribution.add(20);
    distribution.add(3);
    distribution.add(20);
    assertThat(distribution.drain()).isEqualTo("3:1 20:2");
    assertThat(distribution.drain()).isEmpty();
  }

  @Test
  void keepsTimesThatAreOutOfRange() {
    distribution.add(-5);
    distribution.add(Long.MAX_VALUE);
    assertThat(distribution.drain()).matches("0:1 \\d{15}:1");
  }
}
