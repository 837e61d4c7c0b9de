package io.queuelock.jfr.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.jfr.internal.measure.SiteCounters.Count;
import org.junit.jupiter.api.Test;

class SiteCountersTest {
  private final SiteTotals totals = new SiteTotals();

  @Test
  void aLocksTotalHasItsTimeoutsAndLeavesOutWaitsTooShortToTell() {
    totals.addLockWait("a", LockKind.SEMAPHORE, 1_000_000, false);
    totals.addLockWait("a", LockKind.SEMAPHORE, 100, false);
    totals.addLockWait("a", LockKind.SEMAPHORE, 100, true);

    assertThat(totals.sum(Count.WAIT_TIME)).isEqualTo(1_000_100);
    assertThat(totals.sum(Count.WAITS)).isEqualTo(2);
    assertThat(totals.sum(Count.TIMEOUTS)).isOne();
  }

  @Test
  void aSampleStandsForItsWeightAndMarksTheTotalAsPartial() {
    totals.addMonitorEntry("exact", 50_000, 1);
    totals.addMonitorEntry("sampled", 50_000, 256);
    totals.addMonitorEntry("never waited", 100, 1);

    assertThat(totals.heaviest())
        .extracting(site -> site.site + " " + site.get(Count.WAITS) + " " + site.partial)
        .containsExactly("sampled 256 true", "exact 1 false");
  }
}
