package io.queuelock.locks.model;

import static org.jetbrains.lincheck.datastructures.ManagedStrategyGuaranteeKt.forClasses;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import io.queuelock.locks.internal.algorithm.HemlockWithStaleWatchers;
import io.queuelock.locks.internal.waiting.Waiter;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jetbrains.kotlinx.lincheck.Actor;
import org.jetbrains.kotlinx.lincheck.execution.ExecutionScenario;
import org.jetbrains.lincheck.datastructures.ManagedStrategyGuarantee;
import org.jetbrains.lincheck.datastructures.ModelCheckingOptions;
import org.jetbrains.lincheck.datastructures.verifier.EpsilonVerifier;

/** Runs scenarios under Lincheck, which tries the interleavings with the fewest switches first. */
final class Checker {
  /** Well above the longest bounded spin, so that only an endless loop counts as a hang. */
  private static final int LOOP_BOUND = 500;

  /** Hangs are found without a clock. The first run rewrites classes, slowly on a busy machine. */
  private static final long RUN_LIMIT_MILLIS = 300_000;

  private final Algorithm algorithm;
  private final ModelCheckingOptions options;

  Checker(Algorithm algorithm, int interleavingsEach) {
    this.algorithm = algorithm;
    options =
        new ModelCheckingOptions()
            .iterations(0)
            .invocationsPerIteration(interleavingsEach)
            .minimizeFailedScenario(false)
            .verifier(EpsilonVerifier.class)
            .invocationTimeout$lincheck(RUN_LIMIT_MILLIS)
            .loopBound(LOOP_BOUND);
    for (ManagedStrategyGuarantee steps : stepsWithoutSwitches()) {
      options.addGuarantee(steps);
    }
  }

  /** Thread-confined state: switches here would be wasted. */
  private static List<ManagedStrategyGuarantee> stepsWithoutSwitches() {
    return List.of(
        forClasses(Tally.class.getName(), Internals.class.getName(), Clock.class.getName())
            .allMethods()
            .ignore(),
        forClasses(Waiter.class.getName(), ModelWaiter.class.getName())
            .methods(
                "begin",
                "backOff",
                "isInterruptible",
                "isSpinningBriefly",
                "now",
                "remainingNanos",
                "reportTo",
                "stopSpinning",
                "takeInterrupt",
                "takePermit",
                "thread")
            .ignore(),
        forClasses(Waiter.class.getName()).methods("finish").treatAsAtomic(),
        forClasses(HemlockWithStaleWatchers.class.getName())
            .methods("list", "delist", "nameFirstWatcher")
            .treatAsAtomic());
  }

  /** Runs {@link RequeueModel}, and throws as {@link #check} does. */
  void checkRequeue(boolean withStaleWatchers) {
    List<List<Actor>> threads = new ArrayList<>();
    for (String part : List.of("releaseRequeueAndGiveUp", "takeOver", "parkBehindTheReleaser")) {
      threads.add(List.of(call(RequeueModel.class, part)));
    }
    add(RequeueModel.class, threads, algorithm, withStaleWatchers);
    Tally.reset();
    options.check(RequeueModel.class);
  }

  Checker add(Handoff handoff, Scenario scenario, boolean flawed) {
    List<List<Actor>> threads = new ArrayList<>();
    for (int thread = 0; thread < scenario.roles.size(); thread++) {
      threads.add(List.of(call(LockModel.class, "play", thread, scenario.roles.get(thread))));
    }
    add(LockModel.class, threads, algorithm, handoff, scenario, flawed);
    return this;
  }

  private void add(Class<?> model, List<List<Actor>> threads, Object... settings) {
    List<Actor> opening = List.of(call(model, "open", settings));
    options.addCustomScenario(
        new ExecutionScenario(opening, threads, List.of(), call(model, "validate")));
  }

  /** Throws, with the interleaving step by step, at the first one that fails. */
  void check() {
    Tally.reset();
    options.check(LockModel.class);
  }

  private static Actor call(Class<?> model, String name, Object... arguments) {
    Method method =
        Arrays.stream(model.getMethods())
            .filter(candidate -> candidate.getName().equals(name))
            .findFirst()
            .orElseThrow();
    return new Actor(method, List.of(arguments), false, false, false, false, false);
  }
}
