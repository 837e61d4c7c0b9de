package io.queuelock.cli.internal.profile;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.events.CallStack;
import io.queuelock.cli.internal.events.Cause;
import io.queuelock.cli.internal.events.Observation;
import io.queuelock.cli.internal.events.Sample;
import io.queuelock.cli.internal.events.Share;
import io.queuelock.cli.internal.files.Span;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SiteTest {
  @ParameterizedTest
  @CsvSource({"60, 90, snapshots", "40, 5, snapshots", "10, 90, events"})
  void snapshotsThatMissedMostWaitingGiveWayOnlyToEventsThatExplainMore(
      long seen, long explained, String source) {
    Site site = new Site("app.Hosts.get:1");
    site.addUncounted("monitor", waitOf(100), true);
    site.blamed.add(heldBy("events", explained));
    site.fromSnapshots.add(waitOf(seen));
    Observation.Crowd crowd = new Observation.Crowd(List.of(), 0, 0);
    site.addObservation(
        new Observation(
            waitOf(seen), "monitor", List.of(heldBy("snapshots", seen)), true, crowd, 1));

    assertThat(site.holders()).map(Share::key).containsExactly(source);
  }

  private static Sample waitOf(long nanos) {
    return new Sample("app.Hosts.get:1", new Span(0, nanos), "worker", null, 0, 0, CallStack.NONE);
  }

  private static Share<Cause> heldBy(String holder, long nanos) {
    return new Share<>(
        new Cause(holder, Activity.SLEEPING, CallStack.NONE, List.of(), false, 0), nanos);
  }
}
