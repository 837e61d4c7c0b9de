package io.queuelock.agent.internal.ab;

import io.queuelock.jfr.internal.compare.Arm;
import io.queuelock.jfr.internal.compare.Trial;
import io.queuelock.jfr.internal.compare.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;

/** Takes the steps of a plan, and saves the results after every run. */
public final class Experiment {
  // Ctrl-C reaches the program too, and may end it before this JVM hears of the signal.
  private static final long SIGNAL_LAG_MILLIS = 100;
  private static final int FAILURES_TO_GIVE_UP = 2;

  private final Plan plan;
  private final ResultFolder folder;
  private final Interruption interruption;
  private final Consumer<String> progress;
  private final List<Trial> trials = new ArrayList<>();
  private final Map<String, List<Path>> recordings = new LinkedHashMap<>();

  public Experiment(
      Plan plan, ResultFolder folder, Interruption interruption, Consumer<String> progress) {
    this.plan = plan;
    this.folder = folder;
    this.interruption = interruption;
    this.progress = progress;
  }

  /** Returns false if a signal ended the experiment early. */
  public boolean run() throws IOException {
    List<Step> left = Step.schedule(plan);
    long start = System.nanoTime();
    folder.save(plan, trials, recordings, false);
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
        folder.save(plan, trials, recordings, left.isEmpty());
      }
      return true;
    } catch (InterruptedException signalled) {
      progress.accept("interrupted; timed runs kept: " + trials.size());
      return false;
    }
  }

  public List<Trial> trials() {
    return List.copyOf(trials);
  }

  public boolean baselineFailed() {
    return trialsOf(plan.baseline()).stream().anyMatch(trial -> trial.failure() != null);
  }

  public Verdict verdict() {
    return Verdict.of(plan.arms(), plan.metrics(), trials, recordings);
  }

  private void perform(Step step) throws IOException, InterruptedException {
    Arm arm = step.arm();
    String name = step.fileName(plan);
    Run run = new Run(plan, interruption, folder.log(name));
    Map<String, Double> figures = Map.of();
    String failure = null;
    try {
      if (step.kind() == Step.Kind.PROFILE) {
        record(run, arm, name);
      } else {
        figures = run.measure(arm.agentFlag(), null);
      }
    } catch (RunFailure failed) {
      Thread.sleep(SIGNAL_LAG_MILLIS);
      interruption.check();
      failure = failed.getMessage();
      progress.accept(step.title() + " failed: " + failure + "; see " + run.tellingLog());
    }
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
      throw new RunFailure("it wrote no recording; the JVM must exit normally or on SIGTERM");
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
