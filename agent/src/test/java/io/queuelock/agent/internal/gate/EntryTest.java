package io.queuelock.agent.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.jfr.internal.measure.LockKind;
import io.queuelock.jfr.internal.measure.Measurement;
import io.queuelock.jfr.internal.measure.MonitorWait;
import io.queuelock.jfr.internal.measure.MonitorWatch;
import io.queuelock.jfr.internal.measure.Profiler;
import io.queuelock.jfr.internal.measure.Wrappers;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.WaitPolicy;
import io.queuelock.locks.internal.handoff.LockSettings;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class EntryTest {
  private static final long NEVER = Long.MAX_VALUE;
  private static final LockSettings FIFO =
      new LockSettings(Algorithm.MCS, Handoff.FIFO, WaitPolicy.PARK, 0);

  private final GateSettings settings = new GateSettings(site -> FIFO, true, true, NEVER);
  private final Monitors monitors =
      new Monitors(
          settings,
          Profiler.NONE,
          null,
          new Wrappers(),
          new CollectionCallers(type -> false, site -> {}));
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
    assertThat(queue.line.threads().toList()).contains(second);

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

  @Test
  void aWaitThatBeginsAfterAReleaseStillHearsOfTheNext() {
    List<Object> charged = new ArrayList<>();
    Measurement wait =
        (Measurement)
            Proxy.newProxyInstance(
                Measurement.class.getClassLoader(),
                new Class<?>[] {Measurement.class},
                (proxy, method, arguments) ->
                    method.getName().equals("charge") && charged.add(arguments[0]));
    Profiler profiler =
        new Profiler() {
          @Override
          public Measurement begin(String site, Algorithm algorithm, LockKind kind, Object lock) {
            return wait;
          }
        };
    gate.watch = new MonitorWatch(profiler, new Wrappers());
    gate.release("earlier", false);

    MonitorWait measured = gate.watch.begin(this, "site", null, false);
    gate.release("holder", false);
    measured.entered(true, null, System.nanoTime());

    assertThat(charged).contains("holder").doesNotContain("earlier");
  }

  private Entry arrive(long stallNanos) {
    Entry entry = new Entry(monitors, gate, "site", 0, 1);
    entry.awaitTurn(gate.queueFor(settings, "site"), stallNanos);
    return entry;
  }
}
