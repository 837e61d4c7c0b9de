package io.queuelock.cli.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.files.Span;
import java.util.List;
import org.junit.jupiter.api.Test;

class MachineTest {
  private static final Span ALL = new Span(0, 10);

  private final Machine machine = new Machine();

  @Test
  void theZeroOfAJvmsFirstReadingIsNoLoad() {
    machine.addLoad(1, 0, 0);
    assertThat(machine.cpuWithin(ALL)).isNull();

    machine.addLoad(2, 1, 1);
    assertThat(machine.cpuWithin(ALL)).isEqualTo(new Recording.Cpu(1, 1, List.of(ALL)));
  }

  @Test
  void everyOtherReadingCounts() {
    machine.addLoad(1, 1, 1);
    machine.addLoad(2, 0, 0);

    assertThat(machine.cpuWithin(ALL).own()).isEqualTo(0.5);
  }

  @Test
  void aJvmAtItsQuotaIsFullOnAnIdleHost() {
    machine.setProcessors(32);
    machine.limitTo(2);
    machine.limitTo(-1);
    machine.addLoad(1, 0.0625, 0.0625);

    assertThat(machine.cpuWithin(ALL)).isEqualTo(new Recording.Cpu(1, 0.0625, List.of(ALL)));
  }

  @Test
  void aThrottledContainerIsFullWhateverItsMeanLoad() {
    machine.addPeriods(0, 0, 0);
    machine.addPeriods(4, 10, 8);
    machine.addPeriods(8, 20, 8);
    machine.addLoad(4, 0.1, 0.1);
    machine.addLoad(8, 0.1, 0.1);

    assertThat(machine.cpuWithin(ALL).full()).containsExactly(new Span(0, 4));
  }

  @Test
  void stallsThatOverlapCountOnce() {
    machine.addPause(new Span(4, 6));
    machine.addPause(new Span(1, 5));
    machine.addPause(new Span(2, 3));
    machine.addPause(new Span(8, 12));

    assertThat(machine.pausedNanos(ALL)).isEqualTo(7);
  }
}
