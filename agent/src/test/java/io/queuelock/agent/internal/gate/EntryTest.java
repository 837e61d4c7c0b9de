package io.queuelock.agent.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.util.ArrayList;
import org.junit.jupiter.api.Test;

class EntryTest {
  private static final long NEVER = Long.MAX_VALUE;
  private static final LockSettings FIFO =
      new LockSettings(Algorithm.MCS, Handoff.FIFO, WaitPolicy.PARK, 0);

  private final GateSettings settings = new GateSettings(site -> FIFO, true, true, NEVER);
  private final Monitors monitors =
      new Monitors(settings, Profiler.NONE, null, new CollectionCallers(type -> false, site -> {}));

  private final Gate gate = new Gate(this, "site");
  private final GateQueue queue = gate.queueFor(settings, "site");

  @Test
  void theHeadMakesWayOnceItHasTheMonitor() throws InterruptedException {
    Entry head = arrive(NEVER);
    Thread second = new Thread(() -> arrive(NEVER).entered());
    second.start();
    while (second.isAlive() && second.getState() != Thread.State.TIMED_WAITING) {
      Thread.onSpinWait();
    }
    assertThat(queue.line.threads().addTo(new ArrayList<>())).contains(second);

    head.entered();
    second.join();

    assertThat(gate.hasQueuedThreads()).isFalse();
    assertThat(queue.headAtMonitor).isNull();
    assertThat(gate.isLeased() && !gate.isMine()).as("the last one in has the lease").isTrue();
  }

  @Test
  void aQueueThatStallsIsReplacedAndItsLateHeadLeavesTheNewOneAlone() {
    Entry lateHead = arrive(NEVER);
    arrive(0);
    arrive(NEVER);

    lateHead.entered();

    assertThat(gate.queue).isNotSameAs(queue);
    assertThat(gate.queue.headAtMonitor).isNotNull();
  }

  @Test
  void anInterruptedThreadGoesPastTheQueueAndKeepsItsFlag() {
    arrive(NEVER);
    Thread.currentThread().interrupt();
    arrive(NEVER);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(gate.queue).isSameAs(queue);
  }

  @Test
  void anErrorInTheQueueIsCountedAndTheFirstIsKept() {
    new Entry(monitors, gate, "site", 0, 1).awaitTurn(null, NEVER);
    new Entry(monitors, gate, "site", 0, 1).awaitTurn(null, NEVER);

    assertThat(monitors.errors.count()).isEqualTo(2);
    assertThat(monitors.errors.takeFirst()).isInstanceOf(NullPointerException.class);
    assertThat(monitors.errors.takeFirst()).isNull();
  }

  private Entry arrive(long stallNanos) {
    Entry entry = new Entry(monitors, gate, "site", 0, 1);
    entry.awaitTurn(gate.queueFor(settings, "site"), stallNanos);
    return entry;
  }

  @Test
  void aSampledSleepIsScaledUpInFullOnlyIfItIsNotTheSitesFirst() {
    long millisecond = 1_000_000;

    monitors.timed(gate, "site", 0, 64, millisecond);
    long first = gate.sleptNanos();
    monitors.timed(gate, "site", 0, 64, millisecond);

    assertThat(first).isEqualTo(20 * millisecond);
    assertThat(gate.sleptNanos() - first).isEqualTo(64 * millisecond);
  }
}
