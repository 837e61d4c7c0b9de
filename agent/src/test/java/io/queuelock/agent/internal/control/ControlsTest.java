package io.queuelock.agent.internal.control;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.common.internal.control.Protocol;
import io.queuelock.common.internal.options.AgentOptions;
import io.queuelock.common.internal.options.OptionException;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.jfr.internal.measure.Profiler;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.helpers.NOPLogger;

class ControlsTest implements Controls.Target {
  private final List<String> switchedTo = new ArrayList<>();
  private Controls controls;
  private boolean failing;

  @BeforeEach
  void startWithMcs() throws OptionException {
    AgentOptions first = AgentOptions.parse("control=on", new Properties(), Map.of());
    controls =
        new Controls(new AtomicReference<>(first), this, Profiler.NONE, NOPLogger.NOP_LOGGER);
  }

  @Override
  public Runnable prepare(AgentOptions next) {
    if (failing) {
      throw new IllegalStateException("no room");
    }
    return () -> switchedTo.add(next.textOf("lock"));
  }

  @Override
  public boolean knowsSiteOf(SiteRule rule) {
    return rule.matches("app.Known.run:1");
  }

  @Test
  void eachArmStartsFromTheOriginalSettingsWhichComeBack() throws Exception {
    controls.reserve("a", 0);
    controls.tryOut("a", "lock=clh", 0);
    controls.tryOut("a", "wait=spin", 0);
    controls.release("a");

    assertThat(switchedTo).containsExactly("clh", "mcs", "mcs");
    assertThat(controls.current().textOf("wait")).isEqualTo("park");
  }

  @Test
  void aReservationLastsWhileItIsRenewed() throws Exception {
    controls.reserve("a", 0);
    controls.tryOut("a", "lock=clh", 0);
    controls.renew("a", 100);

    controls.releaseIfSilent(100 + Protocol.RESERVATION_NANOS);
    assertThat(switchedTo).containsExactly("clh");
    controls.releaseIfSilent(101 + Protocol.RESERVATION_NANOS);
    assertThat(switchedTo).containsExactly("clh", "mcs");
    assertThatThrownBy(() -> controls.renew("a", 0)).hasMessageContaining("has ended this");
  }

  @Test
  void aSecondReservationIsRefusedAndSetEndsTheFirst() throws Exception {
    controls.reserve("a", 0);
    assertThatThrownBy(() -> controls.reserve("b", 0)).hasMessageContaining("another A/B test");

    assertThat(controls.set("lock=jdk", "set")).anyMatch(line -> line.contains("ended the A/B"));
    controls.release("a");

    assertThat(switchedTo).containsExactly("jdk");
  }

  @Test
  void aChangeThatFailsOrChangesNothingSwitchesNothing() throws Exception {
    controls.set("lock=mcs", "set");
    failing = true;
    assertThatThrownBy(() -> controls.set("lock=clh", "set")).hasMessage("no room");

    assertThat(switchedTo).isEmpty();
    assertThat(controls.current().textOf("lock")).isEqualTo("mcs");
  }

  @Test
  void onlyARuleForAnUnknownSiteIsDoubted() throws Exception {
    assertThat(controls.set("site.app.Known=clh,site.app.Typo=clh", "set"))
        .filteredOn(line -> line.startsWith("note:"))
        .singleElement()
        .asString()
        .contains("app.Typo");
  }

  @Override
  public List<String> describeSites() {
    return List.of();
  }
}
