package io.queuelock.cli.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.events.ThreadSample.Awaited;
import io.queuelock.cli.internal.files.Span;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WaitGraphTest {
  /** A waiter that is awake may have the lock already, and the thread further on has let go. */
  @ParameterizedTest
  @CsvSource({
    "monitor, BLOCKED, shop.Cache.get:12",
    "monitor, RUNNABLE, (unknown)",
    "lock, WAITING, shop.Cache.get:12",
    "lock, RUNNABLE, (unknown)"
  })
  void guessesAHolderOnlyWhileAWaiterSleeps(String kind, String state, String holder) {
    Awaited lock = new Awaited("shop.Cache.get:10", kind, "", 7, ThreadSample.UNKNOWN);
    Snapshot snapshot =
        new Snapshot(
            new Span(0, 1_000_000),
            List.of(
                new ThreadSample(1, "waiter", state, stackAt(10), 1, 0, lock),
                new ThreadSample(2, "further", "RUNNABLE", stackAt(12), 1, 0, null)));

    assertThat(holdersIn(snapshot)).containsExactly(holder);
  }

  private static CallStack stackAt(int line) {
    return new CallStack(
        List.of(
            new StackTraceElement("shop.Cache", "get", null, line),
            new StackTraceElement("shop.Server", "serve", null, 5)),
        false);
  }

  private static List<String> holdersIn(Snapshot snapshot) {
    List<String> holders = new ArrayList<>();
    Object sink =
        Proxy.newProxyInstance(
            WaitSink.class.getClassLoader(),
            new Class<?>[] {WaitSink.class},
            (proxy, method, arguments) -> {
              if (arguments[0] instanceof Observation seen) {
                seen.causes().forEach(share -> holders.add(share.key().holder()));
              }
              return null;
            });
    Suspects suspects = new Suspects();
    suspects.learn(snapshot);
    new WaitGraph(snapshot, suspects).addTo((WaitSink) sink);
    return holders;
  }
}
