package io.queuelock.agent.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.jfr.internal.measure.MonitorWatch;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GateTableTest {
  private final GateTable table = new GateTable();
  private final Object monitor = new Object();

  @Test
  void anObjectHasOneGate() {
    assertThat(table.find(monitor)).isNull();
    Gate first = table.findOrAdd(monitor, "site");

    assertThat(table.findOrAdd(monitor, "site")).isSameAs(first);
    assertThat(table.find(monitor)).isSameAs(first);
    assertThat(table.find(new Object())).isNull();
  }

  @Test
  void aFullTableDropsIdleGatesAndKeepsOneWithAWaiter() {
    Gate awaited = table.findOrAdd(monitor, "site");
    awaited.lease();
    awaited.watch = new MonitorWatch();
    awaited.watch.begin(null, 0);
    List<Object> many = Stream.generate(Object::new).limit(50_000).toList();
    many.forEach(other -> table.findOrAdd(other, "site"));

    assertThat(many.stream().filter(other -> table.find(other) != null).count())
        .isBetween(1L, 5_000L);
    assertThat(table.find(monitor)).isSameAs(awaited);
  }

  @Test
  void theTunerHearsOfAGateThatFollowsAFloodOfOthers() {
    List<Object> many = Stream.generate(Object::new).limit(50_000).toList();
    many.forEach(other -> table.findOrAdd(other, "site"));
    Gate last = table.findOrAdd(monitor, "site");
    assertThat(table.all()).contains(last).hasSizeLessThan(10_000);
  }

  @Test
  void theTunerCanTakeAGateOutOfUse() {
    Gate gate = table.findOrAdd(monitor, "site");
    assertThat(table.all()).containsExactly(gate);

    gate.clear();

    assertThat(table.all()).isEmpty();
    assertThat(table.find(monitor)).isNull();
    assertThat(table.findOrAdd(monitor, "site")).isNotSameAs(gate);
  }
}
