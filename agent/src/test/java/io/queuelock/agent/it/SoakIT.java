package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import programs.soak.Soak;

/**
 * Shares {@code -Dsoak.seconds} among all algorithms and handoffs. {@code -Dsoak.seed} seeds it.
 */
class SoakIT {
  private static final long SEED = Long.getLong("soak.seed", 1);
  private static final Duration TOTAL = Duration.ofSeconds(Long.getLong("soak.seconds", 2));

  private static final int LEAST_SWITCHES = 1000;

  /** The runs that switch have a third of the time. */
  private static final Duration SWITCHING = TOTAL.dividedBy(3);

  /** With a stall of an hour a lost wake-up in a gate is a hang. A short one tests the bypass. */
  private static final List<String> EXTRAS =
      List.of(
          "stall=1h", "stall=1h,patience=20us,fair=relax", "stall=2ms", "stall=1h,record=soak.jfr");

  @ParameterizedTest(name = "{1} on {0} with {2} processors")
  @MethodSource("runs")
  void nothingIsLostAndNothingHangs(
      Jdk jdk,
      String options,
      int processors,
      @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
      throws Exception {
    soak(jdk, options, processors, TOTAL.minus(SWITCHING).dividedBy(runs().size()), folder);
  }

  @ParameterizedTest(name = "{1} on {0}")
  @MethodSource("switchingRuns")
  void switchingLosesNothingEither(
      Jdk jdk, String options, @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder)
      throws Exception {
    int processors = Runtime.getRuntime().availableProcessors();
    soak(jdk, options, processors, SWITCHING.dividedBy(switchingRuns().size()), folder);
  }

  /** A ten-minute soak attaches 50 times. */
  @ParameterizedTest(name = "{1} on {0}")
  @MethodSource("attachingRuns")
  void attachingMidwayLosesNothingEither(
      Jdk jdk, int run, @TempDir(cleanup = CleanupMode.ON_SUCCESS) Path folder) throws Exception {
    Jvm jvm = Jvm.on(jdk, folder).flags("-Dsoak.attached=true").timeLimit(Duration.ofMinutes(3));
    try (RunningJvm soak = jvm.start(Soak.class, "0", "" + (SEED + run), "50")) {
      soak.awaitError("soaking");
      String options =
          List.of(
                  "lock=jdk",
                  "lock=mcs,fair=relax",
                  "lock=clh,handoff=fifo",
                  "lock=hemlock,record=soak.jfr")
              .get(run % 4);
      new Commands(folder)
          .run("attach", "" + soak.pid(), options + ",stall=1h,log=warn")
          .assertSuccess();

      Outcome outcome = soak.finish().assertSuccess();
      assertThat(outcome.stderr()).doesNotContain("[queuelock]");
      assertThat(outcome.stdout()).containsPattern("acquisitions=[1-9].* switches=[1-9]");
    }
  }

  static List<Arguments> attachingRuns() {
    return IntStream.range(0, (int) Math.max(1, TOTAL.toSeconds() / 12))
        .mapToObj(run -> Arguments.of(Jdk.all().get(run % Jdk.all().size()), run))
        .toList();
  }

  static List<Arguments> switchingRuns() {
    List<Arguments> runs = new ArrayList<>();
    for (Jdk jdk : Jdk.all()) {
      runs.add(Arguments.of(jdk, "control=on,log=warn,stall=1h"));
      if (TOTAL.toMinutes() > 0) {
        runs.add(Arguments.of(jdk, "control=on,log=warn,stall=1h,record=soak.jfr"));
      }
    }
    return runs;
  }

  private static void soak(Jdk jdk, String options, int processors, Duration share, Path folder)
      throws Exception {
    int switches = options.contains("control=on") ? LEAST_SWITCHES : 0;
    Outcome outcome =
        Jvm.on(jdk, folder)
            .agent(options)
            .flags("-XX:ActiveProcessorCount=" + processors)
            // Monitors last for one round, so only some would earn a gate.
            .flags(options.contains("record") ? new String[0] : new String[] {Jvm.QUEUE_ALWAYS})
            .timeLimit(share.plusMinutes(3))
            .run(Soak.class, "" + share.toMillis(), "" + SEED, "" + switches)
            .assertSuccess();
    System.out.print(
        "soak %s on %s, %d processors, seed %d: %s"
            .formatted(options, jdk, processors, SEED, outcome.stdout()));
    assertThat(outcome.stderr()).doesNotContain("queue failed", "tuner failed");
    assertThat(outcome.stdout()).containsPattern("acquisitions=[1-9].* permits=[1-9]");
  }

  /** A long soak runs each pair on every JDK; a short one takes the JDKs in turn. */
  static List<Arguments> runs() {
    List<Jdk> jdks = Jdk.all();
    int jdksEach = TOTAL.toMinutes() > 0 ? jdks.size() : 1;
    List<Arguments> runs = new ArrayList<>();
    for (Algorithm algorithm : Algorithm.values()) {
      for (Handoff handoff : Handoff.values()) {
        for (int turn = 0; turn < jdksEach; turn++) {
          int rotation = algorithm.ordinal() + handoff.ordinal() + turn;
          String extras = EXTRAS.get((runs.size() + algorithm.ordinal()) % EXTRAS.size());
          String options = "lock=" + algorithm + ",handoff=" + handoff + "," + extras;
          // With one, as in a container with a CPU limit, waiters park at once, on any core.
          int processors = runs.size() % 3 == 0 ? 1 : Runtime.getRuntime().availableProcessors();
          runs.add(Arguments.of(jdks.get(rotation % jdks.size()), options, processors));
        }
      }
    }
    return runs;
  }
}
