package io.queuelock.jfr.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.jfr.internal.measure.SiteCounters.Count;
import org.junit.jupiter.api.Test;

class SiteCountersTest {
  private final SiteTotals totals = new SiteTotals();

  @Test
  void aRecordedWaitReachesTheTotalOnceAndOutlastsTheDrain() {
    SiteCounters part = new SiteCounters("a", LockKind.LOCK, totals.of("a", LockKind.LOCK));
    part.add(Count.WAIT_TIME, 700_000);
    part.addWait(1_000_000, 300_000, true);

    assertThat(part.drain(Count.WAIT_TIME)).isEqualTo(1_000_000);
    assertThat(part.get(Count.WAIT_TIME)).isZero();
    assertThat(totals.sum(Count.WAIT_TIME)).isEqualTo(1_000_000);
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
