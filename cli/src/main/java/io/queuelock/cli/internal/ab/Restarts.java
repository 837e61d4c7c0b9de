package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.ab.RunFailure.MetricFailure;
import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.cli.internal.compare.Circumstances;
import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Trial;
import io.queuelock.cli.internal.process.Interruption;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * A program that is started afresh for each turn. Each round runs every arm, in a shuffled order.
 */
public final class Restarts implements Subject {
  private static final int FAILURES_TO_GIVE_UP = 2;
  private static final int LONGEST_ARM_IN_FILE_NAME = 40;
  private static final String RECORDING = "recording";

  /**
   * A service has {@code ready}, and a batch program does not.
   *
   * @param profile whether a last, untimed round records each arm
   */
  public record Program(List<String> command, @Nullable Readiness ready, boolean profile) {
    /** A command that was given as one string, as hyperfine takes it, goes through the shell. */
    List<String> processCommand() {
      String first = command.get(0);
      boolean isLine =
          command.size() == 1 && first.matches("(?s).*\\S\\s+\\S.*") && !new File(first).isFile();
      return isLine ? Plan.shell(first) : command;
    }
  }

  private final Plan plan;
  private final Program program;
  private final Interruption interruption;
  private final Consumer<String> progress;
  private final Readings readings;
  private final List<Turn> left = new ArrayList<>();
  private final Map<String, List<Path>> recordings = new LinkedHashMap<>();
  private final Set<String> jvms = new LinkedHashSet<>();
  private final long start = System.nanoTime();
  private final Random random;
  private final Rounds rounds;
  private final Set<Arm> dropped = new HashSet<>();
  private boolean timedRoundsOver;
  private int done;
  private @Nullable RunFailure baselineFailure;

  public Restarts(
      Plan plan, Program program, Interruption interruption, Consumer<String> progress) {
    this.plan = plan;
    this.program = program;
    this.interruption = interruption;
    this.progress = progress;
    // A load that prints its own figures usually runs for a set time, which says nothing.
    readings = new Readings(plan.figures(), plan.load() == null || plan.figures().isEmpty());
    random = new Random(plan.seed());
    rounds = new Rounds(plan, start);
    // A service warms up within each run.
    for (int round = 1; plan.load() == null && round <= plan.warmups(); round++) {
      addRound(round, false, "warm-up " + round);
    }
  }

  private void addRound(int round, boolean timed, String stage) {
    List<Arm> order = new ArrayList<>(plan.arms());
    Collections.shuffle(order, random);
    order.removeAll(dropped);
    order.forEach(arm -> left.add(new Turn(arm, round, timed, stage)));
  }

  @Override
  public @Nullable Turn next(List<Trial> soFar) {
    for (Arm arm : plan.arms()) {
      if (isHopeless(arm, soFar) && dropped.add(arm)) {
        left.removeIf(later -> later.arm().equals(arm));
        progress.accept(arm.name() + " has only failed, and is not run again");
      }
    }
    if (left.isEmpty() && !timedRoundsOver) {
      addNextRound(soFar);
    }
    if (left.isEmpty()) {
      return null;
    }
    Integer planned = rounds.planned();
    int later =
        timedRoundsOver || planned == null
            ? 0
            : planned - rounds.begun() + (program.profile ? 1 : 0);
    int toCome = left.size() + later * (plan.arms().size() - dropped.size());
    String estimate =
        done == 0 || planned == null ? "" : timeLeft((System.nanoTime() - start) / done * toCome);
    Turn turn = left.remove(0);
    progress.accept(
        "["
            + (done + 1)
            + (planned == null ? "" : "/" + (done + toCome))
            + "] "
            + titleOf(turn)
            + estimate);
    done++;
    return turn;
  }

  private void addNextRound(List<Trial> soFar) {
    boolean comparable =
        !dropped.contains(plan.baseline()) && dropped.size() < plan.arms().size() - 1;
    if (comparable && rounds.advance(soFar, metricsOf(soFar), System.nanoTime())) {
      addRound(rounds.begun(), true, "round " + rounds.begun());
      return;
    }
    timedRoundsOver = true;
    if (program.profile && comparable) {
      addRound(1, false, RECORDING);
    }
  }

  private static boolean isHopeless(Arm arm, List<Trial> trials) {
    List<Trial> own = trials.stream().filter(trial -> trial.arm().equals(arm.name())).toList();
    return own.size() >= FAILURES_TO_GIVE_UP
        && own.stream().allMatch(trial -> trial.failure() != null);
  }

  private static String timeLeft(long nanos) {
    Duration left = Duration.ofNanos(nanos);
    String minutes = left.toMinutes() == 0 ? "" : left.toMinutes() + " min ";
    return " (about " + minutes + left.toSecondsPart() + " s left)";
  }

  private static String titleOf(Turn turn) {
    return turn.stage() + ": " + turn.arm().name();
  }

  @Override
  public Trial take(Turn turn, ResultFolder folder) throws IOException, InterruptedException {
    Arm arm = turn.arm();
    String name = fileNameOf(turn);
    Run run = new Run(plan, program, readings, interruption, folder.log(name));
    Map<String, Double> figures = Map.of();
    String failure = null;
    try {
      if (turn.stage().equals(RECORDING)) {
        record(run, arm, name, folder);
      } else {
        figures = run.measure(arm.agentFlag(), null);
      }
    } catch (RunFailure failed) {
      interruption.comesWithin(Experiment.SIGNAL_LAG);
      interruption.check();
      failure = failed.getMessage();
      if (turn.timed() && arm.equals(plan.baseline())) {
        baselineFailure = failed;
      }
      progress.accept(titleOf(turn) + " failed: " + failure + "; see " + run.tellingLog());
    }
    jvms.addAll(run.jvms);
    return new Trial(arm.name(), turn.round(), figures, failure, run.tellingLog());
  }

  /** The arm's number keeps apart names that differ only in what a file name cannot hold. */
  private String fileNameOf(Turn turn) {
    String safe = turn.arm().name().replaceAll("[^A-Za-z0-9]+", "-");
    return "%s-%s-%s"
        .formatted(
            plan.arms().indexOf(turn.arm()),
            safe.substring(0, Math.min(safe.length(), LONGEST_ARM_IN_FILE_NAME)),
            turn.stage().replace(" ", ""));
  }

  private void record(Run run, Arm arm, String name, ResultFolder folder)
      throws IOException, InterruptedException, RunFailure {
    run.measure(
        arm.agentFlag() == null
            ? AgentFlag.of("lock=jdk")
            : AgentFlag.withoutRecord(arm.agentFlag()),
        folder.recordingPattern(name));
    List<Path> files = folder.recordings(name);
    if (files.isEmpty()) {
      throw new RunFailure(
          "it wrote no recording; the JVM must run for a few seconds, or exit normally");
    }
    recordings.put(arm.name(), files);
  }

  /** Returns what to do about a trial of the baseline that failed, if one did. */
  public @Nullable String baselineAdvice() {
    if (baselineFailure == null) {
      return null;
    }
    return baselineFailure instanceof MetricFailure
        ? "the program ran, but "
            + baselineFailure.getMessage()
            + "; check --metric against its log"
        : "the baseline failed ("
            + baselineFailure.getMessage()
            + "); make the command work without the agent";
  }

  @Override
  public List<Metric> metricsOf(List<Trial> trials) {
    return readings.metricsOf(trials);
  }

  @Override
  public Map<String, List<Path>> recordings() {
    return recordings;
  }

  @Override
  public ResultFolder.Design design() {
    return new ResultFolder.Design(
        program.command,
        null,
        Objects.toString(plan.load(), ""),
        rounds.plannedOrBegun(),
        plan.warmups(),
        plan.seed(),
        plan.arms());
  }

  @Override
  public Circumstances circumstances(Instant started, boolean interrupted) {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Circumstances(
        program.command,
        plan.load(),
        started,
        List.copyOf(jvms),
        cores,
        interrupted,
        null,
        rounds.meanTime(),
        Set.of());
  }
}
