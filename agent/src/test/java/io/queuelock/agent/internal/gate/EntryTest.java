package io.queuelock.agent.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.handoff.LockSettings;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class EntryTest {
  private static final long NEVER = Long.MAX_VALUE;

  private final Gate gate = new Gate(this, 0);
  private final GateQueue queue =
      new GateQueue(new LockSettings(Algorithm.MCS, Handoff.FIFO, WaitPolicy.PARK, 0));

  @BeforeEach
  void giveTheGateItsQueue() {
    gate.queue = queue;
  }

  @Test
  void theHeadMakesWayOnceItHasTheMonitor() throws InterruptedException {
    Entry head = arrive(NEVER);
    Thread second = new Thread(() -> arrive(NEVER).entered(0));
    second.start();
    while (second.isAlive() && second.getState() != Thread.State.TIMED_WAITING) {
      Thread.onSpinWait();
    }
    assertThat(queue.line.threads().toList()).contains(second);

    head.entered(0);
    second.join();

    assertThat(gate.hasQueuedThreads()).isFalse();
    assertThat(gate.headAtMonitor).isNull();
    assertThat(gate.isLeased() && !gate.isMine()).as("the last one in has the lease").isTrue();
  }

  @Test
  void aQueueThatStallsIsReplaced() {
    arrive(NEVER);
    arrive(0);

    assertThat(gate.queue).isNotNull().isNotSameAs(queue);
    assertThat(gate.headAtMonitor).isNull();
  }

  @Test
  void anInterruptedThreadGoesPastTheQueueAndKeepsItsFlag() {
    arrive(NEVER);
    Thread.currentThread().interrupt();
    arrive(NEVER);

    assertThat(Thread.interrupted()).isTrue();
    assertThat(gate.queue).isSameAs(queue);
  }

  private Entry arrive(long stallNanos) {
    Entry entry = new Entry(gate, "site", true);
    entry.awaitTurn(gate.queue, stallNanos);
    return entry;
  }
}
