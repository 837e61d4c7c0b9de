package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import jdk.jfr.consumer.RecordedEvent;
import jdk.jfr.consumer.RecordedMethod;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import programs.profile.Situations;

/** What recordings say of situations that are easy to get wrong, for monitors and for locks. */
class SituationsIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path folder;

  private static final List<Run> RUNS = new ArrayList<>();

  @BeforeAll
  static void record() throws Exception {
    for (Jdk jdk : Jdk.all()) {
      RUNS.add(run(jdk, "mcs"));
    }
    RUNS.add(run(Jdk.newest(), "jdk"));
  }

  private static Run run(Jdk jdk, String lock) throws Exception {
    Path own = Files.createTempDirectory(folder, lock);
    Outcome outcome = Jvm.on(jdk, own).agent("stall=1h,lock=" + lock).run(Situations.class);
    return new Run(jdk + ", lock=" + lock, own, Recorded.measurements(outcome));
  }

  static Stream<Arguments> cases() {
    return RUNS.stream()
        .flatMap(run -> Stream.of(Arguments.of(run, "monitor"), Arguments.of(run, "lock")));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("cases")
  void aLongHolderIsBlamedForTheConvoyBehindIt(Run run, String kind) throws Exception {
    Recorded events = run.recorded("convoy").at(site(kind));
    assertThat(events.named("SiteStatistics").sum("contended")).isEqualTo(Situations.CONVOY);
    String holder = kind.equals("monitor") ? "holdMonitor" : "holdLock";
    Map<String, Long> blame = events.blame();
    assertThat(Collections.max(blame.entrySet(), Map.Entry.comparingByValue()).getKey())
        .as("the first of %s", blame)
        .isEqualTo(holder);
    assertThat(blame.values().stream().mapToLong(Long::longValue).sum())
        .isBetween(
            run.measured.get(kind + ".convoyAtLeast"), run.measured.get(kind + ".convoyAtMost"));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("cases")
  void waitingForASignalIsNotContention(Run run, String kind) throws Exception {
    Recorded events = run.recorded("signals");
    assertThat(events.named("Configuration").all()).isNotEmpty();
    assertThat(ofKind(events.named("SiteStatistics"), kind).sum("waitTime"))
        .isLessThanOrEqualTo(run.measured.get(kind + ".waking"));
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("cases")
  void aWaitJustBeforeTheRecordingStopsIsCounted(Run run, String kind) throws Exception {
    assertThat(ofKind(run.recorded("last").named("SiteStatistics"), kind).sum("contended")).isOne();
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("cases")
  void everyWaitIsWrittenOrCountedAsDropped(Run run, String kind) throws Exception {
    Recorded events = run.recorded("limited").at(site(kind));
    Recorded statistics = events.named("SiteStatistics");
    int written = events.named("Acquire").all().size();
    assertThat(statistics.sum("contended")).isEqualTo(Situations.FLOOD);
    assertThat(written).isBetween(1, Situations.FLOOD - 1);
    assertThat(statistics.sum("droppedEvents") + written).isEqualTo(Situations.FLOOD);
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("cases")
  void withoutARateLimitEveryWaitIsWritten(Run run, String kind) throws Exception {
    Recorded events = run.recorded("unlimited").at(site(kind));
    assertThat(events.named("Acquire").all().size()).isEqualTo(Situations.FLOOD);
    assertThat(events.named("SiteStatistics").sum("droppedEvents")).isZero();
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("cases")
  void stacksBeginInTheApplication(Run run, String kind) throws Exception {
    Recorded events = run.recorded("events").at(site(kind));
    String entry = kind.equals("monitor") ? "enterMonitor" : "enterLock";
    assertThat(events.named("Acquire").all().stream().map(SituationsIT::topFrame))
        .containsOnly("programs.profile.Contested." + entry);
    if (kind.equals("lock")) {
      assertThat(events.named("Timeout").all().stream().map(SituationsIT::topFrame))
          .containsExactly("programs.profile.Contested.giveUp");
    }
  }

  @ParameterizedTest(name = "{0}, {1}")
  @MethodSource("cases")
  void stacksBeginThereHoweverTheHoldEnds(Run run, String kind) throws Exception {
    String method = kind.equals("monitor") ? "endMonitorHold" : "endLockHold";
    assertThat(ofKind(run.recorded("endings").named("Acquire"), kind).all())
        .extracting(SituationsIT::topFrame)
        .hasSize(3)
        .containsOnly("programs.profile.Contested." + method);
  }

  private static String topFrame(RecordedEvent event) {
    RecordedMethod method = event.getStackTrace().getFrames().get(0).getMethod();
    return method.getType().getName() + "." + method.getName();
  }

  /** A lock's site is where it was allocated. */
  private static String site(String kind) {
    return kind.equals("monitor") ? "enterMonitor" : "<init>";
  }

  private static Recorded ofKind(Recorded events, String kind) {
    return events.where(event -> event.getString("kind").equals(kind));
  }

  record Run(String name, Path folder, Map<String, Long> measured) {
    Recorded recorded(String situation) throws IOException {
      return Recorded.in(folder.resolve(situation + ".jfr"));
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
