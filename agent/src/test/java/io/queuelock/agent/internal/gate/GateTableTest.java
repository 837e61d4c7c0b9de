package io.queuelock.agent.internal.gate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GateTableTest {
  private final GateTable table = new GateTable();
  private final Object monitor = new Object();

  @Test
  void anObjectHasOneGate() {
    assertThat(table.find(monitor)).isNull();
    Gate first = table.add(monitor, new Gate(monitor, 0));

    assertThat(table.add(monitor, new Gate(monitor, 0))).isSameAs(first);
    assertThat(table.find(monitor)).isSameAs(first);
    assertThat(table.find(new Object())).isNull();
  }

  @Test
  void aFullTableDropsIdleGatesAndKeepsOneWithAWaiter() {
    Gate awaited = table.add(monitor, new Gate(monitor, 0));
    awaited.lease();
    awaited.noteWaiter(0, true);
    List<Object> many = Stream.generate(Object::new).limit(50_000).toList();
    many.forEach(other -> table.add(other, new Gate(other, 0)));

    assertThat(many.stream().filter(other -> table.find(other) != null).count())
        .isBetween(1L, 5_000L);
    assertThat(table.find(monitor)).isSameAs(awaited);
  }

  @Test
  void aClosedTableHasNoGatesAndTakesNone() {
    Gate gate = table.add(monitor, new Gate(monitor, 0));
    table.close();

    assertThat(gate.refersTo(null)).isTrue();
    assertThat(table.add(monitor, new Gate(monitor, 0)).refersTo(null)).isTrue();
    assertThat(table.find(monitor)).isNull();
  }
}
