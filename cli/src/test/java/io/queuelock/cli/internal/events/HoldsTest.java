package io.queuelock.cli.internal.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.queuelock.cli.internal.files.Span;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class HoldsTest {
  private static final long OWNER = 1;
  private static final long WAITER = 2;
  private static final CallStack ENTERING = CallStack.parse("app.Rules.apply:1");

  private final Holds holds = new Holds(new Machine());

  @Test
  void anOwnerThatWaitsElsewhereIsWaitingForAnotherLock() {
    assertThat(whileTheOwnerWaitsIn(CallStack.parse("app.Shard.mark:2\napp.Rules.apply:3")))
        .extracting(Evidence::activity, Evidence::weight)
        .containsExactly(tuple(Activity.LOCK, 100L));
  }

  @Test
  void anOwnerThatWaitsAtTheSameStackForAnotherMonitorIsWaitingForAnotherLock() {
    assertThat(whileTheOwnerWaitsIn(ENTERING))
        .extracting(Evidence::activity, Evidence::weight)
        .containsExactly(tuple(Activity.LOCK, 100L));
  }

  @Test
  void anOwnerThatIsBackAmongTheWaitersExplainsNothing() {
    holds.addMonitorEntry(OWNER, entryUntil(150), WAITER);

    assertThat(whileTheOwnerWaitsIn(ENTERING))
        .extracting(Evidence::activity, Evidence::weight)
        .containsExactly(tuple(Activity.UNKNOWN, 200L), tuple(Activity.UNKNOWN, 50L));
  }

  private static Sample entryUntil(long end) {
    return new Sample(ENTERING.site(), new Span(0, end), "t", null, 0, 7, ENTERING);
  }

  private List<Evidence> whileTheOwnerWaitsIn(CallStack stack) {
    holds.addMonitorEntry(WAITER, entryUntil(100), OWNER);
    holds.activities.addBlocking(OWNER, new Span(0, 150), Activity.LOCK, stack);
    List<Evidence> evidence = new ArrayList<>();
    holds.explain(
        (WaitSink)
            Proxy.newProxyInstance(
                WaitSink.class.getClassLoader(),
                new Class<?>[] {WaitSink.class},
                (proxy, method, arguments) -> evidence.add((Evidence) arguments[0])));
    return evidence;
  }
}
