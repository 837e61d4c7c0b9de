package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.cli.internal.compare.Circumstances;
import io.queuelock.cli.internal.compare.Trial;
import io.queuelock.cli.internal.compare.Verdict;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Runs the arms in slots inside one JVM, and saves the results after every block. */
public final class LiveExperiment {
  private final LivePlan plan;
  private final LiveTrial trial;
  private final ResultFolder folder;
  private final Consumer<String> progress;
  private final SlotMeter meter;
  private final Random random;
  private final List<Trial> trials = new ArrayList<>();
  private final Instant started = Instant.now();
  private @Nullable Arm last;
  private @Nullable String breakdown;
  private boolean interrupted;

  public LiveExperiment(
      LivePlan plan, LiveTrial trial, ResultFolder folder, Consumer<String> progress) {
    this.plan = plan;
    this.trial = trial;
    this.folder = folder;
    this.progress = progress;
    meter = new SlotMeter(plan, trial);
    random = new Random(plan.seed());
  }

  /** Returns false if a signal or a {@link #breakdown} ended the experiment early. */
  public boolean run() throws IOException {
    save(false);
    try {
      runBlocks();
    } catch (InterruptedException signalled) {
      interrupted = true;
      progress.accept("interrupted; timed slots kept: " + trials.size());
    } catch (IOException broken) {
      interrupted = true;
      breakdown = String.valueOf(broken.getMessage());
    }
    save(!interrupted);
    return !interrupted;
  }

  private void runBlocks() throws IOException, InterruptedException {
    long start = System.nanoTime();
    Duration limit = plan.duration();
    int planned = limit == null ? plan.blocks() : Integer.MAX_VALUE;
    for (int block = 1 - plan.warmups(); block <= planned; block++) {
      long began = System.nanoTime();
      runBlock(block, limit == null ? " of " + planned : "");
      save(false);
      long now = System.nanoTime();
      if (limit != null && block > 0 && now - start + (now - began) > limit.toNanos()) {
        return;
      }
    }
  }

  /** Blocks before the first are for warming up. */
  private void runBlock(int block, String outOf) throws IOException, InterruptedException {
    List<Arm> order = Blocks.next(plan.arms(), last, random);
    String stage = block > 0 ? "block " + block : "warm-up " + (block + plan.warmups());
    progress.accept(
        stage
            + (block > 0 ? outOf : "")
            + ": "
            + order.stream().map(Arm::name).collect(Collectors.joining("; ")));
    for (Arm arm : order) {
      Path log = folder.log(plan.arms().indexOf(arm) + "-" + stage.replace(" ", ""));
      Trial slot = runSlot(arm, block, log);
      if (block > 0) {
        trials.add(slot);
      }
      last = arm;
      if (slot.failure() != null) {
        String complaint = arm.name() + " failed: " + slot.failure() + "; see " + log;
        if (arm.equals(plan.baseline()) && trials.stream().allMatch(it -> it.failure() != null)) {
          throw new IOException(complaint);
        }
        progress.accept(complaint);
      }
    }
  }

  private Trial runSlot(Arm arm, int block, Path log) throws IOException, InterruptedException {
    if (!arm.equals(last) || block == 1) {
      List<String> doubts = trial.switchTo(arm);
      // A warm-up may yet load the site's class.
      if (block > 0 && !doubts.isEmpty()) {
        throw new IOException("an arm would test nothing: " + doubts.get(0));
      }
    }
    // Even without a switch, so that every slot begins alike.
    trial.pause(plan.pause());
    Map<String, Double> figures = Map.of();
    String failure = null;
    try {
      figures = meter.measure(log);
    } catch (RunFailure failed) {
      trial.pause(Experiment.SIGNAL_LAG);
      failure = failed.getMessage();
    }
    trial.confirm();
    // The very first slot follows settings that are no arm's, and is taken to follow itself.
    return new Trial(arm.name(), block, figures, failure, log, (last == null ? arm : last).name());
  }

  private void save(boolean complete) throws IOException {
    int blocks = plan.duration() == null ? plan.blocks() : trials.size() / plan.arms().size();
    ResultFolder.Design design =
        new ResultFolder.Design(
            List.of(),
            trial.jvm.pid(),
            plan.source().command(),
            blocks,
            plan.warmups(),
            plan.seed(),
            plan.arms());
    folder.save(design, meter.metricsOf(trials), trials, Map.of(), complete);
  }

  /** Returns why the experiment could not go on, unless that was a signal. */
  public @Nullable String breakdown() {
    return breakdown;
  }

  public boolean hasTrials() {
    return !trials.isEmpty();
  }

  public Verdict verdict() {
    Circumstances circumstances =
        new Circumstances(
            List.of(),
            plan.source().command(),
            started,
            List.of(trial.original.getOrDefault("jvm", "an unknown JVM")),
            Runtime.getRuntime().availableProcessors(),
            interrupted,
            new Circumstances.Live(trial.jvm.pid(), trial.original.getOrDefault("settings", "")));
    return Verdict.of(circumstances, plan.arms(), meter.metricsOf(trials), trials, Map.of());
  }
}
