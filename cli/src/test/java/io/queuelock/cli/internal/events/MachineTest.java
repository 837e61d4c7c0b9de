package io.queuelock.cli.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.files.Span;
import org.junit.jupiter.api.Test;

class MachineTest {
  private static final Span ALL = new Span(0, 10);

  private final Machine machine = new Machine();

  @Test
  void theZeroOfAJvmsFirstReadingIsNoLoad() {
    machine.addLoad(1, 0, 0);
    assertThat(machine.meanLoad(ALL)).isNull();

    machine.addLoad(2, 1, 1);
    assertThat(machine.meanLoad(ALL)).isEqualTo(1);
    assertThat(machine.isBusyAt(0)).isTrue();
  }

  @Test
  void everyOtherReadingCounts() {
    machine.addLoad(1, 1, 1);
    machine.addLoad(2, 0, 0);

    assertThat(machine.meanLoad(ALL)).isEqualTo(0.5);
  }
}
