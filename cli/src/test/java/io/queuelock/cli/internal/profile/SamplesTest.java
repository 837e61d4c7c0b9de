package io.queuelock.cli.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.events.CallStack;
import io.queuelock.cli.internal.events.Sample;
import io.queuelock.cli.internal.files.Span;
import org.junit.jupiter.api.Test;

class SamplesTest {
  private final Samples samples = new Samples();

  @Test
  void aWaitThatOnlyTheJvmSawMakesNoSecondObject() {
    seenByAgent(7, 90);
    seenByJvm(0x1000, 10);

    assertThat(samples.objects()).isOne();
    assertThat(samples.topObjectPercent()).isEqualTo(100);
    assertThat(samples.waitNanos()).isEqualTo(100);
  }

  @Test
  void addressesCountWhereTheJvmSawMostOfTheWaiting() {
    seenByAgent(7, 20);
    seenByJvm(0x1000, 60);
    seenByJvm(0x2000, 20);

    assertThat(samples.objects()).isEqualTo(2);
    assertThat(samples.topObjectPercent()).isEqualTo(75);
  }

  private void seenByAgent(long identityHash, long nanos) {
    samples.add(
        new Sample("A.a:1", new Span(0, nanos), null, null, identityHash, 0, CallStack.NONE));
  }

  private void seenByJvm(long address, long nanos) {
    samples.add(new Sample("A.a:1", new Span(0, nanos), null, null, 0, address, CallStack.NONE));
  }
}
