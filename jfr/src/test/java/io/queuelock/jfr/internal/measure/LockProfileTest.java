package io.queuelock.jfr.internal.measure;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.internal.waiting.WaitListener;
import io.queuelock.locks.internal.waiting.WaitListener.Outcome;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LockProfileTest {
  private final LockProfile profile = LockProfile.ofMonitor(new Wrappers(), Profiler.NONE);
  private final List<String> calls = new ArrayList<>();
  private final Measurement wait =
      (Measurement)
          Proxy.newProxyInstance(
              Measurement.class.getClassLoader(),
              new Class<?>[] {Measurement.class},
              (proxy, method, arguments) ->
                  calls.add(
                      method.getName()
                          + (method.getName().startsWith("charge") ? " " + arguments[0] : "")));

  @Test
  void aWaitIsChargedToTheSiteThatReleasedAndHearsOfItsOwnRelease() {
    WaitListener listener = profile.begin(wait, -1);
    assertThat(profile.isIdle()).isFalse();
    assertThat(profile.releasing("holder")).isNull();
    listener.ended(Outcome.ACQUIRED, null);

    assertThat(calls).containsSubsequence("follows", "charge holder", "acquired");
    assertThat(profile.releasing("waiter") == wait).isTrue();
    assertThat(profile.isIdle()).isTrue();
  }

  @Test
  void theSiteOfTheUnlockOutranksThatOfTheLock() {
    WaitListener listener = profile.begin(wait, -1);
    profile.unlocking("unlock");
    profile.releasing("lock");
    listener.ended(Outcome.ACQUIRED, null);

    assertThat(calls).contains("charge unlock").doesNotContain("charge lock");
  }

  @Test
  void aWaitThatWasGivenUpIsChargedToTheNextRelease() {
    profile.begin(wait, 1).ended(Outcome.TIMED_OUT, null);
    assertThat(profile.isIdle()).isFalse();
    profile.releasing("holder");

    assertThat(calls).containsExactly("gaveUp", "chargeLater holder");
    assertThat(profile.isIdle()).isTrue();
  }

  @Test
  void anEntryThatSawNoHolderHasWaitedOnlyIfItWasSlow() {
    enter(false, null, 99_000);
    assertThat(calls).contains("discard").doesNotContain("acquired");
    assertThat(profile.isIdle()).isTrue();

    enter(false, null, 100_000);
    assertThat(calls).contains("acquired");
  }

  @Test
  void anEntryThatSawAHolderHasWaitedHoweverBrieflyAndKeepsItsBypass() {
    enter(true, "stalled", 1);

    assertThat(calls).containsSubsequence("bypassed", "acquired").doesNotContain("discard");
  }

  private void enter(boolean seenTaken, String bypass, long nanos) {
    MonitorWait entry = new MonitorWait(profile, wait);
    entry.reachedMonitor(false, 0);
    entry.entered(seenTaken, bypass, nanos);
  }

  @Test
  void aSignalledThreadThatNobodyHeldUpHasNotWaited() {
    profile.beginRegain(wait).ended(Outcome.ACQUIRED, null);

    assertThat(calls).isEmpty();
    assertThat(profile.isIdle()).isTrue();
  }

  @Test
  void oneLostCoreDoesNotBlameLaterSlowWakeUpsOnAnUnseenHolder() throws InterruptedException {
    waitForNoSeenHolder(2_000_000);
    wakeSlowly();

    assertThat(calls).contains("charge holder").doesNotContain("charge (not rewritten)");
  }

  @Test
  void anUnseenHolderThatKeepsComingBackIsBlamedForGapsAfterARelease() throws InterruptedException {
    for (int times = 0; times < 5; times++) {
      waitForNoSeenHolder(2_000_000);
    }
    wakeSlowly();

    assertThat(calls).contains("charge (not rewritten)");
  }

  private void waitForNoSeenHolder(long nanos) {
    WaitListener listener = profile.begin(wait, -1);
    long now = System.nanoTime();
    profile.entered(now - nanos, now);
    listener.ended(Outcome.FAILED, null);
  }

  private void wakeSlowly() throws InterruptedException {
    WaitListener listener = profile.begin(wait, -1);
    profile.releasing("holder");
    Thread.sleep(2);
    listener.ended(Outcome.ACQUIRED, null);
  }
}
