package io.queuelock.cli.internal.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LiveRecordingTest {
  @ParameterizedTest
  @CsvSource({"10000, 71", "100000, 121", "200000, 221", "1000000, 1021", "50000000, 3321"})
  void largerDumpsComeFurtherApartAndNeverAtARoundPeriod(long bytes, long millis) {
    assertThat(Duration.ofNanos(LiveRecording.periodOf(bytes, Duration.ofSeconds(10))))
        .isEqualTo(Duration.ofMillis(millis));
  }
}
