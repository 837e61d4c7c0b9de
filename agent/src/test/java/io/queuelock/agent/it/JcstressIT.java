package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.agent.it.StressForks.Mix;
import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.openjdk.jcstress.infra.collectors.TestResult;
import programs.stress.ExclusionStress;
import programs.stress.Fault;
import programs.stress.InterruptStress;
import programs.stress.MonitorStress;
import programs.stress.NodeStress;
import programs.stress.SignalStress;
import programs.stress.SlowPathStress;
import programs.stress.Subject;
import programs.stress.TimeoutStress;
import programs.stress.VisibilityStress;

/**
 * Runs the jcstress tests in {@code programs.stress}. By default each gets a short fork or two.
 * {@code scripts/stress} sets {@code stress.millis}, which also brings in jcstress's compiler
 * mixes.
 */
@EnabledIf(value = "hasTwoCores", disabledReason = "jcstress needs a core for each of two actors")
@Tag("wide")
@Isolated("jcstress needs both cores")
class JcstressIT {
  private static final String LONG_MILLIS = System.getProperty("stress.millis");
  private static final int SHORT_MILLIS = 1000;
  private static final int CONTROL_MILLIS = 500;

  /** The fewest samples of each label, however busy the machine. */
  private static final int MIN_SAMPLES = 100;

  private static final int CONTROL_SAMPLES = 1000;
  private static final int MAX_ROUNDS = 20;

  private static StressForks forks;
  private static List<Mix> monitorMixes = List.of(Mix.TIERED);
  private static List<Mix> lockMixes = List.of(Mix.TIERED, Mix.ONE_PROCESSOR);
  private static int testCount;
  private static int forkCount;
  private static long sampleCount;

  static boolean hasTwoCores() {
    return Runtime.getRuntime().availableProcessors() >= 2;
  }

  @BeforeAll
  static void chooseMode() throws IOException {
    forks = new StressForks(LONG_MILLIS == null ? SHORT_MILLIS : Integer.parseInt(LONG_MILLIS));
    if (LONG_MILLIS != null) {
      monitorMixes =
          Stream.concat(forks.wholeJvmMixes().stream(), Stream.of(Mix.ONE_PROCESSOR)).toList();
      lockMixes = Stream.concat(monitorMixes.stream(), forks.perActorMixes().stream()).toList();
    }
  }

  @AfterAll
  static void printTotals() {
    System.out.printf(
        Locale.ROOT,
        "jcstress: %d tests (race, algorithm and handoff), %d forks, %,d samples, controls aside%n",
        testCount,
        forkCount,
        sampleCount);
  }

  static Stream<Arguments> settings() {
    return Stream.of(Algorithm.values())
        .flatMap(
            algorithm -> Stream.of(Handoff.values()).map(mode -> Arguments.of(algorithm, mode)));
  }

  @ParameterizedTest
  @ValueSource(
      classes = {
        ExclusionStress.class,
        VisibilityStress.class,
        TimeoutStress.class,
        InterruptStress.class,
        SignalStress.class,
        NodeStress.class
      })
  void locks(Class<?> test) throws Exception {
    List<String> labels =
        settings()
            .map(Arguments::get)
            .map(pair -> Subject.label((Algorithm) pair[0], (Handoff) pair[1]))
            .toList();
    stress(test.getSimpleName(), labels, lockMixes, mix -> forks.run(test, mix));
  }

  @ParameterizedTest
  @MethodSource("settings")
  void monitors(Algorithm algorithm, Handoff handoff) throws Exception {
    stressMonitors(("lock=" + algorithm + ",handoff=" + handoff).toLowerCase(Locale.ROOT), false);
  }

  @Test
  void monitorsWhileSwitched() throws Exception {
    stressMonitors("lock=mcs,handoff=adaptive", true);
  }

  @Test
  void theJdksLocksWhileSwitched() throws Exception {
    String agent =
        "-javaagent:" + Jvm.agentJar() + "=control=on,log=warn,include=programs.stress.*";
    stress(
        "SlowPathStress",
        SlowPathStress.LABELS,
        monitorMixes,
        mix -> forks.run(SlowPathStress.class, mix, agent));
  }

  private static void stressMonitors(String setting, boolean switching) throws Exception {
    // Without stall=1h, the gate would recover from a lost wake-up and so hide it.
    String agent =
        "-javaagent:%s=%s,stall=1h,log=info,include=programs.stress.*,exclude=%s,control=%s"
            .formatted(Jvm.agentJar(), setting, MonitorStress.EXCLUDED, switching ? "on" : "off");
    String switches = "-D" + MonitorStress.SWITCHING + "=" + switching;
    stress(
        "MonitorStress " + (switching ? "with random switches" : setting),
        MonitorStress.labels(),
        monitorMixes,
        mix -> {
          TestResult fork = forks.run(MonitorStress.class, mix, agent, Jvm.QUEUE_ALWAYS, switches);
          String log = String.join("\n", fork.getVmErr());
          assertThat(log)
              .contains("is running with " + setting)
              .doesNotContain("queue failed", "tuner failed");
          assertThat(log.contains("switched to")).isEqualTo(switching);
          return fork;
        });
  }

  @ParameterizedTest
  @EnumSource
  void catchesBrokenLock(Fault fault) throws Exception {
    assertThat(control(fault.test, "-D" + Subject.FAULT_PROPERTY + "=" + fault))
        .anyMatch(outcome -> outcome.contains(", " + fault.verdict));
  }

  @Test
  void catchesMissingAgent() throws Exception {
    assertThat(control(MonitorStress.class))
        .anyMatch(outcome -> outcome.contains(MonitorStress.NO_AGENT));
  }

  private interface Fork {
    TestResult run(Mix mix) throws Exception;
  }

  /** A busy machine gets more forks to reach the sample count. A failure ends the test at once. */
  private static void stress(String title, List<String> labels, List<Mix> mixes, Fork fork)
      throws Exception {
    StressTally tally = new StressTally();
    testCount += labels.size();
    try {
      for (int round = 0; round < MAX_ROUNDS && !starved(tally, labels).isEmpty(); round++) {
        for (Mix mix : mixes) {
          TestResult result = fork.run(mix);
          forkCount++;
          sampleCount += result.getTotalCount();
          tally.add(result);
          assertThat(tally.forbidden()).as("forbidden outcomes").isEmpty();
          assertThat(result.getTotalCount()).as("samples of %s under %s", title, mix).isPositive();
        }
      }
    } finally {
      tally.print(title);
    }
    assertThat(starved(tally, labels)).as("%s: under %d samples", title, MIN_SAMPLES).isEmpty();
  }

  private static List<String> starved(StressTally tally, List<String> labels) {
    return labels.stream().filter(label -> tally.samples(label) < MIN_SAMPLES).toList();
  }

  /** Returns the forbidden outcomes of a test that is meant to have some. */
  private static List<String> control(Class<?> test, String... flags) throws Exception {
    StressForks brief = new StressForks(CONTROL_MILLIS);
    StressTally tally = new StressTally();
    long samples = 0;
    for (int round = 0;
        round < MAX_ROUNDS && samples < CONTROL_SAMPLES && tally.forbidden().isEmpty();
        round++) {
      TestResult result = brief.run(test, Mix.TIERED, flags);
      samples += result.getTotalCount();
      tally.add(result);
    }
    tally.print("Control, meant to be forbidden: " + test.getSimpleName() + " " + List.of(flags));
    return tally.forbidden();
  }
}
