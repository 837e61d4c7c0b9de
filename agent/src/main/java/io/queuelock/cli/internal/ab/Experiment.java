package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.cli.internal.compare.Circumstances;
import io.queuelock.cli.internal.compare.Trial;
import io.queuelock.cli.internal.compare.Verdict;
import io.queuelock.cli.internal.process.Interruption;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Takes the steps of a plan, and saves the results after every run. */
public final class Experiment {
  // Ctrl-C reaches the program too, and may end it before this JVM hears of the signal.
  static final Duration SIGNAL_LAG = Duration.ofMillis(100);
  private static final int FAILURES_TO_GIVE_UP = 2;

  private final Plan plan;
  private final ResultFolder folder;
  private final Interruption interruption;
  private final Consumer<String> progress;
  private final List<Trial> trials = new ArrayList<>();
  private final Map<String, List<Path>> recordings = new LinkedHashMap<>();

  private final Readings readings;
  private final Set<String> jvms = new LinkedHashSet<>();
  private final Instant started = Instant.now();
  private @Nullable RunFailure baselineFailure;
  private boolean interrupted;

  public Experiment(
      Plan plan, ResultFolder folder, Interruption interruption, Consumer<String> progress) {
    this.plan = plan;
    this.folder = folder;
    this.interruption = interruption;
    this.progress = progress;
    readings = new Readings(plan.figures(), plan.reportsTime());
  }

  /** Returns false if a signal ended the experiment early. */
  public boolean run() throws IOException {
    List<Step> left = Step.schedule(plan);
    long start = System.nanoTime();
    save(false);
    try {
      for (int done = 0; !left.isEmpty(); done++) {
        String estimate =
            done == 0 ? "" : timeLeft((System.nanoTime() - start) / done * left.size());
        String position = "[" + (done + 1) + "/" + (done + left.size()) + "] ";
        Step step = left.remove(0);
        progress.accept(position + step.title() + estimate);
        perform(step);
        if (isHopeless(step.arm()) && left.removeIf(later -> later.arm().equals(step.arm()))) {
          progress.accept(step.arm().name() + " has only failed, and is not run again");
        }
        save(left.isEmpty());
      }
      return true;
    } catch (InterruptedException signalled) {
      interrupted = true;
      progress.accept("interrupted; timed runs kept: " + trials.size());
      return false;
    }
  }

  public List<Trial> trials() {
    return List.copyOf(trials);
  }

  /** Returns what to do about a timed run of the baseline that failed, if one did. */
  public @Nullable String baselineAdvice() {
    if (baselineFailure == null) {
      return null;
    }
    return baselineFailure instanceof MetricFailure
        ? "the program ran, but "
            + baselineFailure.getMessage()
            + "; check --metric against its log"
        : "the baseline failed; make the command work without the agent";
  }

  public Verdict verdict() {
    int cores = Runtime.getRuntime().availableProcessors();
    Circumstances circumstances =
        new Circumstances(
            plan.command(), plan.load(), started, List.copyOf(jvms), cores, interrupted);
    return Verdict.of(circumstances, plan.arms(), readings.metricsOf(trials), trials, recordings);
  }

  private void save(boolean complete) throws IOException {
    folder.save(plan.design(), readings.metricsOf(trials), trials, recordings, complete);
  }

  private void perform(Step step) throws IOException, InterruptedException {
    Arm arm = step.arm();
    String name = step.fileName(plan);
    Run run = new Run(plan, readings, interruption, folder.log(name));
    Map<String, Double> figures = Map.of();
    String failure = null;
    try {
      if (step.kind() == Step.Kind.PROFILE) {
        record(run, arm, name);
      } else {
        figures = run.measure(arm.agentFlag(), null);
      }
    } catch (RunFailure failed) {
      Thread.sleep(SIGNAL_LAG.toMillis());
      interruption.check();
      failure = failed.getMessage();
      if (step.kind() == Step.Kind.ROUND && arm.equals(plan.baseline())) {
        baselineFailure = failed;
      }
      progress.accept(step.title() + " failed: " + failure + "; see " + run.tellingLog());
    }
    jvms.addAll(run.jvms);
    if (step.kind() == Step.Kind.ROUND) {
      trials.add(new Trial(arm.name(), step.round(), figures, failure, run.tellingLog()));
    }
  }

  private void record(Run run, Arm arm, String name)
      throws IOException, InterruptedException, RunFailure {
    run.measure(
        Objects.requireNonNullElse(arm.agentFlag(), AgentFlag.of("lock=jdk")),
        folder.recordingPattern(name));
    List<Path> files = folder.recordings(name);
    if (files.isEmpty()) {
      throw new RunFailure(
          "it wrote no recording; the JVM must run for a few seconds, or exit normally");
    }
    recordings.put(arm.name(), files);
  }

  private boolean isHopeless(Arm arm) {
    List<Trial> own = trialsOf(arm);
    return own.size() >= FAILURES_TO_GIVE_UP
        && own.stream().allMatch(trial -> trial.failure() != null);
  }

  private List<Trial> trialsOf(Arm arm) {
    return trials.stream().filter(trial -> trial.arm().equals(arm.name())).toList();
  }

  private static String timeLeft(long nanos) {
    Duration left = Duration.ofNanos(nanos);
    String minutes = left.toMinutes() == 0 ? "" : left.toMinutes() + " min ";
    return " (about " + minutes + left.toSecondsPart() + " s left)";
  }
}
