package io.queuelock.jfr.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LockProfileTest {
  private final LockProfile profile = new LockProfile(false);

  /** The profile refers to threads weakly. */
  private final List<Thread> reachable = new ArrayList<>();

  private final List<String> calls = new ArrayList<>();
  private final Measurement wait =
      (Measurement)
          Proxy.newProxyInstance(
              Measurement.class.getClassLoader(),
              new Class<?>[] {Measurement.class},
              (proxy, method, arguments) ->
                  calls.add(
                      method.getName()
                          + switch (method.getName()) {
                            case "follows" -> " " + ((Thread) arguments[0]).getName();
                            case "overtaken" -> " " + arguments[0];
                            default -> "";
                          }));

  @Test
  void aWaitFollowsTheLastReleaserAndHearsOfItsOwnRelease() throws InterruptedException {
    LockProfile.Wait listener = profile.begin(wait, -1, false);
    listener.reachedJdk();
    for (String name : List.of("holder", "barger", "last")) {
      inThread(name, () -> profile.releasing(true, 1));
    }
    listener.ended(Outcome.ACQUIRED, null);

    assertThat(calls)
        .containsExactly("parked", "follows last", "handedOverAt", "overtaken 2", "acquired");
    assertThat(profile.releasing(false, 1) == wait).isTrue();
    assertThat(profile.isIdle()).isTrue();
  }

  @Test
  void aSpinningWaiterFollowsTheOwnerThatItSaw() {
    LockProfile.Wait listener = profile.begin(wait, -1, false);
    listener.sawOwner(new Thread("seen"));
    listener.ended(Outcome.ACQUIRED, null);

    assertThat(calls).startsWith("follows seen", "handedOverAt");
  }

  @Test
  void aReleaseThatIsNotedAfterTheNextHolderCameStillEndsItsOwnHold() throws InterruptedException {
    profile.begin(wait, -1, false).ended(Outcome.ACQUIRED, null);
    inThread("next", () -> profile.begin(wait, -1, false).ended(Outcome.ACQUIRED, null));

    assertThat(profile.releasing(false, 1) == wait).isTrue();
    assertThat(profile.releasing(false, 1)).isNull();
  }

  @ParameterizedTest
  @CsvSource({"1, overtaken 0", "3, overtaken 32"})
  void aSampledReleaseStandsForManyOvertakesUnlessItIsTheFirst(int releases, String expected) {
    LockProfile.Wait listener = profile.begin(wait, -1, false);
    for (int release = 0; release < releases; release++) {
      profile.releasing(false, 16);
    }
    listener.ended(Outcome.ACQUIRED, null);

    assertThat(calls).contains(expected);
  }

  @Test
  void aSharedHoldIsNotTimed() {
    profile.begin(wait, -1, true).ended(Outcome.ACQUIRED, null);

    assertThat(calls).startsWith("shared").endsWith("acquired", "released");
    assertThat(profile.isIdle()).isTrue();
  }

  @Test
  void aWaitThatWasGivenUpLeavesNothingOpen() {
    profile.begin(wait, 1, false).ended(Outcome.TIMED_OUT, null);

    assertThat(calls).containsExactly("gaveUp");
    assertThat(profile.isIdle()).isTrue();
  }

  @Test
  void anEntryIntoAMonitorHasWaitedIfTheMonitorWasReleasedMeanwhile() throws InterruptedException {
    MonitorWatch watch = new MonitorWatch();
    inThread("earlier", () -> watch.releasing(false));
    MonitorWait entry = watch.begin(wait, 1);
    entry.reachedMonitor(false);
    inThread("holder", () -> watch.releasing(false));
    entry.entered(false, "stalled");

    assertThat(calls)
        .containsSubsequence("bypassed", "follows holder", "handedOverAt", "acquired")
        .doesNotContain("discard");
  }

  private void inThread(String name, Runnable step) throws InterruptedException {
    Thread thread = new Thread(step, name);
    reachable.add(thread);
    thread.start();
    thread.join();
  }
}
