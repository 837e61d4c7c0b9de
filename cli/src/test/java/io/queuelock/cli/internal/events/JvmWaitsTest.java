package io.queuelock.cli.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.files.Span;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class JvmWaitsTest {
  private static final long SECOND = 1_000_000_000;
  private static final String PARK = "jdk.internal.misc.Unsafe";
  private static final String CONDITION =
      AbstractQueuedSynchronizer.ConditionObject.class.getName();
  private static final String AGENT = "io.queuelock.agent.internal.lock.Any";

  private final JvmWaits waits = new JvmWaits(new Span(10 * SECOND, 20 * SECOND));
  private final List<Sample> added = new ArrayList<>();
  private final WaitSink sink =
      (WaitSink)
          Proxy.newProxyInstance(
              WaitSink.class.getClassLoader(),
              new Class<?>[] {WaitSink.class},
              (proxy, method, arguments) ->
                  method.getName().equals("addUncounted") && added.add((Sample) arguments[0]));

  @Test
  void aWaitThatTheAgentCountedIsNotAddedAgain() {
    waits.counted(1, new Span(11 * SECOND, 13 * SECOND));

    add(1, 12, 13, PARK, "app.Counted");
    add(2, 12, 13, PARK, "app.OtherThread");
    add(1, 14, 15, PARK, "app.Later");

    assertThat(added)
        .extracting(Sample::site)
        .containsExactly("app.OtherThread.run:1", "app.Later.run:1");
  }

  @Test
  void onlyThePartWithinTheWindowCounts() {
    add(1, 5, 12, PARK, "app.Early");

    assertThat(added).extracting(Sample::span).containsExactly(new Span(10 * SECOND, 12 * SECOND));
  }

  @Test
  void ofTheWaitsInsideTheAgentOnlyTheJdksConditionRegainingItsLockCounts() {
    add(1, 11, 12, PARK, AGENT, "app.Queued");
    add(1, 12, 13, PARK, "jdk.jfr.internal.Any", "app.Recording");
    add(1, 13, 14, PARK, CONDITION, "java.util.concurrent.LinkedBlockingDeque", AGENT);
    add(1, 14, 15, PARK, CONDITION, AGENT, "app.Regains");

    assertThat(added).extracting(Sample::site).containsExactly("app.Regains.run:1");
  }

  @Test
  void aRecordingThatMarksNoWaitsCountedAllAtItsSites() {
    waits.countedWholly("app.Old.run:1");

    add(1, 11, 12, "app.Old");

    assertThat(added).isEmpty();
  }

  private void add(long thread, long from, long to, String... classes) {
    CallStack stack =
        new CallStack(
            Stream.of(classes).map(name -> new StackTraceElement(name, "run", null, 1)).toList(),
            false);
    waits.add(
        new Sample(stack.site(), new Span(from * SECOND, to * SECOND), "t", null, 0, 0, stack),
        "lock",
        thread,
        sink);
  }
}
