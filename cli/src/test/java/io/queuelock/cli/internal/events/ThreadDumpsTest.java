package io.queuelock.cli.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.files.Span;
import org.junit.jupiter.api.Test;

class ThreadDumpsTest {
  private static final String DUMP =
      """
      "holder" #11 prio=5 os_prio=0 cpu=1.00ms elapsed=9s
          at app.Cache.load(Cache.java:20)
          - locked <0x01> (a app.Cache)

      "sleeper" #12 prio=5 os_prio=0 cpu=1.00ms elapsed=9s
          at java.lang.Object.wait(Native Method)
          at app.Cache.await(Cache.java:30)
          - locked <0x01> (a app.Cache)

      "blocked" #13 prio=5 os_prio=0 cpu=%s elapsed=9s
          at app.Cache.get(Cache.java:10)
          - waiting to lock <0x01> (a app.Cache)

      "idle" #14 prio=5 os_prio=0 cpu=1.00ms elapsed=9s
          at jdk.internal.misc.Unsafe.park(Native Method)
          - parking to wait for  <0x02> (a java.util.concurrent.SynchronousQueue)
      """;

  private final ThreadDumps dumps = new ThreadDumps();

  @Test
  void findsWhoWaitsForALockAndWhoHoldsIt() {
    dumps.add(DUMP.formatted("2.00ms"), 100);

    assertThat(dumps.lastSightings())
        .singleElement()
        .satisfies(
            seen -> {
              assertThat(seen.sample().site()).isEqualTo("app.Cache.get:10");
              assertThat(seen.kind()).isEqualTo("monitor");
              assertThat(seen.holder())
                  .isEqualTo(new Sighting.Holder("holder", 11, "app.Cache.load:20"));
            });
  }

  @Test
  void aWaitGoesBackToTheFirstDumpSinceWhichTheThreadHasNotRun() {
    dumps.add(DUMP.formatted("3.00ms"), 300);
    dumps.add(DUMP.formatted("2.00ms"), 100);
    dumps.add(DUMP.formatted("3.00ms"), 200);

    assertThat(dumps.lastSightings())
        .extracting(Sighting::span)
        .containsExactly(new Span(200, 300));
  }
}
