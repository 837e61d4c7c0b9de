package io.queuelock.agent.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.queuelock.fixtures.rewrite.Waits;
import org.junit.jupiter.api.Test;

class WaitCallsTest {
  private final Sandbox sandbox = new Sandbox();

  @Test
  void timedWaitsPassTheSiteOfTheBlock() throws Throwable {
    Sandbox.call(sandbox.load(Waits.class), "timed", new Object());

    assertThat(sandbox.calls)
        .containsExactly(
            "enter",
            "entered held",
            "beforeWait held",
            "afterWait held",
            "beforeWait held",
            "afterWait held",
            "exit held");
    assertThat(sandbox.sites).hasSize(3).containsOnly(sandbox.sites.get(0));
  }

  @Test
  void interruptedWaitShowsNoHookInItsTrace() {
    Throwable thrown = catchThrowable(() -> Sandbox.call(sandbox.load(Waits.class), "interrupted"));

    assertThat(thrown).isInstanceOf(InterruptedException.class);
    assertThat(thrown.getStackTrace()).noneMatch(frame -> frame.getClassName().contains("Hooks"));
    assertThat(sandbox.calls).containsExactly("enter", "entered held", "beforeWait held", "exit");
  }

  @Test
  void waitOutsideABlockIsItsOwnSite() throws Throwable {
    StringBuilder monitor = new StringBuilder();
    synchronized (monitor) {
      Sandbox.call(sandbox.load(Waits.class), "underCallersMonitor", monitor);
    }

    assertThat(sandbox.sites)
        .singleElement()
        .asString()
        .matches(".*Waits.underCallersMonitor:\\d+");
  }

  @Test
  void nullReceiverKeepsItsMessage() {
    assertThatThrownBy(() -> Sandbox.call(sandbox.load(Waits.class), "onNull"))
        .hasMessage(catchThrowable(Waits::onNull).getMessage())
        .hasMessageContaining("Waits.missing");
  }
}
