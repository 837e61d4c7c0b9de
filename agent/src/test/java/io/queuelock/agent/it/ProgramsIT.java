package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import programs.ArrivalOrder;
import programs.Blockers;
import programs.CallbackUnderJdkMonitor;
import programs.ClassShape;
import programs.ContendedObjectIsCollected;
import programs.Counters;
import programs.DeadlockIsVisible;
import programs.DroppedQueueEmpties;
import programs.Events;
import programs.HandOverHand;
import programs.HiddenWait;
import programs.JvmDoesNotQueue;
import programs.LockQueries;
import programs.LoneWaiterIsVisible;
import programs.LongQueueKeepsMoving;
import programs.ManyHolders;
import programs.MonitoringSeesCrowd;
import programs.NoSafepoints;
import programs.NothingLeaks;
import programs.OrderBehindWaitingHolder;
import programs.PermitAndInterrupt;
import programs.PinnedOrNot;
import programs.QuietHost;
import programs.RelaxedFairness;
import programs.RelaxedSharing;
import programs.SharedWithJdk;
import programs.SleepsBehindFreeLease;
import programs.StackOverflow;
import programs.StillCompiles;
import programs.ThreadPerTask;
import programs.VirtualThreads;
import programs.WaitNotify;
import programs.WrappedMap;
import programs.control.PrintedSites;

/**
 * Runs ordinary programs under the agent. The JDK, the algorithm and the handoff are taken in turn.
 * In a wide run each program runs on every JDK, and the core ones run under every algorithm. {@code
 * -Dtest.exhaustive} runs every combination.
 */
class ProgramsIT {
  /** Turns a wait that only {@code stall} would end into a hang, so no test needs a stopwatch. */
  private static final String NO_STALL = "stall=1h";

  private static final String COLLECTIONS = "rewrite=monitors:locks:jdk-collections";

  private static final List<Program> SAME =
      List.of(
          new Program(Counters.class).core().options(NO_STALL),
          new Program(WaitNotify.class).core().options(NO_STALL),
          new Program(LockQueries.class).core(),
          new Program(Blockers.class).ordered(),
          new Program(ThreadPerTask.class).core().ordered().since(21).flags("-Xmx16m"),
          new Program(CallbackUnderJdkMonitor.class).flags(Jvm.QUEUE_ALWAYS).options(NO_STALL),
          new Program(ClassShape.class).options(NO_STALL),
          new Program(DeadlockIsVisible.class).flags(Jvm.QUEUE_ALWAYS).options(NO_STALL),
          new Program(LoneWaiterIsVisible.class).options(NO_STALL),
          new Program(MonitoringSeesCrowd.class).core().flags(Jvm.QUEUE_ALWAYS).options(NO_STALL),
          new Program(NoSafepoints.class),
          new Program(ContendedObjectIsCollected.class).flags("-XX:+UseZGC"),
          new Program(ManyHolders.class).ordered().since(24),
          new Program(Counters.class).since(24).flags("-XX:+UseCompactObjectHeaders"),
          new Program(HandOverHand.class),
          new Program(HiddenWait.class).options(NO_STALL),
          new Program(NothingLeaks.class).flags("-Xmx48m", Jvm.QUEUE_ALWAYS),
          new Program(PermitAndInterrupt.class).flags(Jvm.QUEUE_ALWAYS),
          new Program(QuietHost.class),
          new Program(SharedWithJdk.class),
          new Program(SharedWithJdk.class).flags(Jvm.QUEUE_ALWAYS).options(COLLECTIONS),
          new Program(CallbackUnderJdkMonitor.class)
              .flags(Jvm.QUEUE_ALWAYS)
              .options(NO_STALL + "," + COLLECTIONS),
          new Program(StackOverflow.class).options(NO_STALL),
          new Program(StackOverflow.class).core().ordered().options(NO_STALL),
          new Program(StillCompiles.class)
              .flags(
                  "-Xbatch",
                  "-XX:CompileCommand=quiet",
                  "-XX:CompileCommand=dontinline,programs.StillCompiles::hot*"),
          new Program(VirtualThreads.class).since(21),
          // Collections move objects while threads are unmounted inside monitorenter.
          new Program(VirtualThreads.class).since(21).flags("-Xmn2m").options("stall=1ms"));

  private static final List<Program> QUEUED =
      List.of(
          new Program(JvmDoesNotQueue.class).core().options(NO_STALL),
          new Program(JvmDoesNotQueue.class).since(24).flags("-XX:+UseCompactObjectHeaders"),
          new Program(SleepsBehindFreeLease.class).options(NO_STALL),
          new Program(OrderBehindWaitingHolder.class).ordered().options(NO_STALL),
          new Program(LongQueueKeepsMoving.class).ordered().options("stall=1s"),
          new Program(ArrivalOrder.class).core().ordered().options(NO_STALL),
          new Program(WrappedMap.class).ordered().options(NO_STALL + "," + COLLECTIONS),
          new Program(PinnedOrNot.class).ordered().since(24).options(NO_STALL),
          new Program(Events.class).options(NO_STALL));

  private static final Map<List<Object>, String> OUTPUT_WITHOUT_AGENT = new ConcurrentHashMap<>();

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void printsWhatItPrintsWithoutTheAgent(Run run) throws Exception {
    List<Object> key = List.of(run.program, run.jdk);
    if (!OUTPUT_WITHOUT_AGENT.containsKey(key)) {
      OUTPUT_WITHOUT_AGENT.put(key, jvm(run).run(run.program.main).assertSuccess().stdout());
    }
    Outcome outcome = underAgent(run);
    assertThat(outcome.stdout())
        .as("%s", outcome)
        .isNotEmpty()
        .isEqualTo(OUTPUT_WITHOUT_AGENT.get(key));
  }

  static List<Run> printsWhatItPrintsWithoutTheAgent() {
    return runs(SAME);
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource
  void findsAQueueLockInEffect(Run run) throws Exception {
    assertThat(underAgent(run).stdout()).isEmpty();
  }

  static List<Run> findsAQueueLockInEffect() {
    return runs(QUEUED);
  }

  @ParameterizedTest
  @ValueSource(classes = {JvmDoesNotQueue.class, ArrivalOrder.class, Events.class})
  void findsNoQueueLockWithoutTheAgent(Class<?> program) throws Exception {
    Outcome outcome = Jvm.on(Jdk.current(), folder).run(program);
    assertThat(outcome.status()).isOne();
    assertThat(outcome.stderr()).contains("java.lang.AssertionError");
  }

  @ParameterizedTest
  @ValueSource(classes = {JvmDoesNotQueue.class, ArrivalOrder.class, Events.class})
  void findsAQueueLockWithHeadersUnread(Class<?> program) throws Exception {
    Outcome outcome =
        Jvm.on(Jdk.current(), folder)
            .flags("-Dio.queuelock.readHeaders=false")
            .agent(program == ArrivalOrder.class ? "handoff=fifo" : "")
            .run(program)
            .assertSuccess();
    assertThat(outcome.stderr()).contains("Object headers are not read");
  }

  @ParameterizedTest
  @MethodSource("io.queuelock.agent.it.Jdk#all")
  void emptiesADroppedQueueAtOnce(Jdk jdk) throws Exception {
    Jvm jvm = Jvm.on(jdk, folder).agent("control=on," + NO_STALL);
    jvm.run(DroppedQueueEmpties.class).assertSuccess();
  }

  @ParameterizedTest
  @ValueSource(strings = {"fair=relax", "config=rules"})
  void relaxesAFairLock(String options) throws Exception {
    Files.writeString(folder.resolve("rules"), "site.programs.Relaxed* = clh:relax");
    Jvm.on(Jdk.current(), folder).agent(options).run(RelaxedFairness.class).assertSuccess();
    Jvm.on(Jdk.current(), folder).agent(options).run(RelaxedSharing.class).assertSuccess();
  }

  @OnSeveralJdks
  void aRuleReachesAnExistingLockByAnyNameThatAReportPrints(Jdk jdk) throws Exception {
    assertThat(
            Jvm.on(jdk, folder)
                .agent("lock=jdk,control=on")
                .run(PrintedSites.class)
                .assertSuccess()
                .stdout()
                .lines())
        .containsExactly(
            "before: false false",
            "by a later user: true true false",
            "by a waiter's line: true true");
  }

  private Jvm jvm(Run run) {
    return Jvm.on(run.jdk, folder).flags(run.program.flags);
  }

  /** A warning would mean that some class was left as it was, and so was not tested. */
  private Outcome underAgent(Run run) throws Exception {
    Outcome outcome = jvm(run).agent(run.options()).run(run.program.main).assertSuccess();
    assertThat(outcome.stderr()).doesNotContain("[queuelock] warn", "[queuelock] error");
    return outcome;
  }

  private static List<Run> runs(List<Program> programs) {
    List<Run> runs = new ArrayList<>();
    for (Program program : programs) {
      List<Jdk> jdks =
          Jdk.installed().stream().filter(jdk -> jdk.feature() >= program.since).toList();
      if (Jdk.EXHAUSTIVE) {
        jdks.forEach(jdk -> everyCombination(program, jdk).forEach(runs::add));
      } else if (!jdks.isEmpty()) {
        runs.addAll(inTurn(program, jdks, programs.indexOf(program)));
      }
    }
    return runs;
  }

  private static Stream<Run> everyCombination(Program program, Jdk jdk) {
    return program.algorithms().stream()
        .flatMap(lock -> program.handoffs().stream().map(how -> new Run(program, jdk, lock, how)));
  }

  private static List<Run> inTurn(Program program, List<Jdk> jdks, int offset) {
    List<Run> runs = new ArrayList<>();
    int count =
        Jdk.WIDE ? Math.max(jdks.size(), program.core ? program.algorithms().size() : 1) : 1;
    for (int i = 0; i < count; i++) {
      Algorithm algorithm = cycle(program.algorithms(), offset + i);
      Handoff handoff = cycle(program.handoffs(), offset + i);
      runs.add(new Run(program, cycle(jdks, Jdk.WIDE ? i : offset), algorithm, handoff));
    }
    return runs;
  }

  private static <T> T cycle(List<T> items, int turn) {
    return items.get(turn % items.size());
  }

  record Run(Program program, Jdk jdk, Algorithm algorithm, Handoff handoff) {
    String options() {
      return "lock=" + algorithm + ",handoff=" + handoff + "," + program.options;
    }

    @Override
    public String toString() {
      return program.main.getSimpleName() + " on " + jdk + " with " + algorithm + ", " + handoff;
    }
  }

  /** A program and what it needs. */
  static final class Program {
    private final Class<?> main;
    private String[] flags = {};
    private String options = "";
    private int since;
    private boolean core;
    private boolean ordered;

    Program(Class<?> main) {
      this.main = main;
    }

    Program flags(String... jvmFlags) {
      flags = jvmFlags;
      return this;
    }

    Program options(String agentOptions) {
      options = agentOptions;
      return this;
    }

    Program since(int jdkFeature) {
      since = jdkFeature;
      return this;
    }

    Program core() {
      core = true;
      return this;
    }

    /** Limits the runs to those in which nobody overtakes. */
    Program ordered() {
      ordered = true;
      return this;
    }

    List<Algorithm> algorithms() {
      return Arrays.stream(Algorithm.values()).filter(it -> it.isOrdered() || !ordered).toList();
    }

    List<Handoff> handoffs() {
      return ordered ? List.of(Handoff.FIFO) : List.of(Handoff.values());
    }
  }
}
