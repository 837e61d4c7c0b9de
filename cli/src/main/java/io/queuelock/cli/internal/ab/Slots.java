package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.cli.internal.compare.Circumstances;
import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Trial;
import io.queuelock.common.internal.control.Protocol;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A running service that is switched for each turn. A turn's time is a <i>slot</i>, and a round of
 * them a <i>block</i>. A slot's figures come from running the load, or from how fast totals rise.
 */
public final class Slots implements Subject {
  private static final String PER_SECOND = "/s";

  /** How often, and for how long at most, a total that stands still is read for a change. */
  private static final Duration POLL = Duration.ofMillis(50);

  private static final Duration LONGEST_REFRESH = Duration.ofMinutes(2);

  /**
   * The course of a slot.
   *
   * @param total the command that prints totals, or the MBean that has one, if there is no load
   * @param slot how long they are left to rise
   */
  public record Timing(@Nullable String total, Duration slot, Duration pause) {}

  /** What a command printed, and the middle of its run. */
  private record Output(Map<String, Double> figures, long at) {}

  private final Plan plan;
  private final Timing timing;
  private final Reservation reservation;
  private final Consumer<String> progress;
  private final String command;
  private final Readings readings;
  private final Random random;
  private final Deque<Turn> leftInBlock = new ArrayDeque<>();
  private final Rounds rounds;
  private final Map<String, Boolean> queuedByArm = new HashMap<>();

  /** Blocks before the first are for warming up. */
  private int block;

  private @Nullable Trial latest;
  private @Nullable Arm last;

  public Slots(Plan plan, Timing timing, Reservation reservation, Consumer<String> progress) {
    this.plan = plan;
    this.timing = timing;
    this.reservation = reservation;
    this.progress = progress;
    command = Objects.requireNonNullElse(timing.total, Objects.toString(plan.load()));
    readings = new Readings(plan.figures(), plan.figures().isEmpty());
    rounds = new Rounds(plan, System.nanoTime());
    random = new Random(plan.seed());
    block = -plan.warmups();
  }

  @Override
  public @Nullable Turn next(List<Trial> soFar) throws IOException {
    if (latest != null && latest.failure() != null) {
      String complaint = latest.arm() + " failed: " + latest.failure() + "; see " + latest.log();
      if (plan.baseline().equals(last) && soFar.stream().allMatch(it -> it.failure() != null)) {
        throw new IOException(complaint);
      }
      progress.accept(complaint);
    }
    if (leftInBlock.isEmpty()
        && (block < 0 || rounds.advance(soFar, metricsOf(soFar), System.nanoTime()))) {
      beginBlock();
    }
    return leftInBlock.poll();
  }

  private void beginBlock() {
    block++;

    List<Arm> order = Blocks.next(plan.arms(), last, random);
    String stage = block > 0 ? "block " + block : "warm-up " + (block + plan.warmups());
    order.forEach(arm -> leftInBlock.add(new Turn(arm, block, block > 0, stage)));
    progress.accept(
        stage
            + (block > 0 && rounds.planned() != null ? " of " + rounds.planned() : "")
            + ": "
            + order.stream().map(Arm::name).collect(Collectors.joining("; ")));
  }

  @Override
  public Trial take(Turn turn, ResultFolder folder) throws IOException, InterruptedException {
    Arm arm = turn.arm();
    if (!arm.equals(last) || turn.round() == 1) {
      List<String> doubts = reservation.switchTo(arm);
      // A warm-up may yet load the site's class.
      if (turn.timed() && !doubts.isEmpty()) {
        throw new IOException("an arm would test nothing: " + doubts.get(0));
      }
    }
    // Even without a switch, so that every slot begins alike.
    reservation.pause(timing.pause);
    reservation.takeQueued();
    Path log = folder.log(plan.arms().indexOf(arm) + "-" + turn.stage().replace(" ", ""));
    Map<String, Double> figures = Map.of();
    String failure = null;
    try {
      figures = measure(log);
      // Under another arm, the arm itself may have stopped the service.
      if (arm.equals(plan.baseline())) {
        checkTotalRises(figures, log);
      }
    } catch (RunFailure failed) {
      reservation.pause(Experiment.SIGNAL_LAG);
      failure = failed.getMessage();
    }
    reservation.confirm();
    queuedByArm.merge(arm.name(), reservation.takeQueued(), Boolean::logicalOr);
    // The very first slot follows settings that are no arm's, and is taken to follow itself.
    latest =
        new Trial(
            arm.name(), turn.round(), figures, failure, log, (last == null ? arm : last).name());
    last = arm;
    return latest;
  }

  private Map<String, Double> measure(Path log)
      throws RunFailure, IOException, InterruptedException {
    if (timing.total == null) {
      return run("the load", log).figures;
    }
    Output before = readTotal(log);
    reservation.pause(timing.slot);
    Output after = readTotal(log);
    Map<String, Double> rates = new LinkedHashMap<>();
    for (Map.Entry<String, Double> first : before.figures.entrySet()) {
      double later = Objects.requireNonNull(after.figures.get(first.getKey()));
      if (later < first.getValue()) {
        throw new RunFailure(
            "%s fell from %s to %s; --total must print a total that only rises"
                .formatted(first.getKey(), first.getValue(), later));
      }
      rates.put(
          first.getKey() + PER_SECOND, (later - first.getValue()) * 1e9 / (after.at - before.at));
    }
    return rates;
  }

  /** Ends the test if the deciding total is refreshed too seldom for a slot. */
  private void checkTotalRises(Map<String, Double> rates, Path log)
      throws RunFailure, IOException, InterruptedException {
    String name = readings.metrics().get(0).name();
    if (timing.total == null || rates.getOrDefault(name + PER_SECOND, 0.0) > 0) {
      return;
    }
    progress.accept("--total stood still for a whole slot; finding out how often it changes");
    RefreshInterval.requireShortFor(
        timing.slot,
        Collections.min(List.of(LONGEST_REFRESH, plan.timeout())),
        () -> {
          reservation.pause(POLL);
          Output output = readTotal(log);
          return new RefreshInterval.Reading(
              Objects.requireNonNull(output.figures.get(name)), output.at);
        });
  }

  private Output readTotal(Path log) throws RunFailure, IOException, InterruptedException {
    MBeanTotal mbean = MBeanTotal.parse(command);
    if (mbean == null) {
      return run("--total", log);
    }
    List<String> answer =
        reservation.jvm.ask(Protocol.Verb.ATTRIBUTE, mbean.name(), mbean.attribute());
    Files.writeString(log, answer.get(0) + "\n");
    return new Output(readings.read(log, 0), Long.parseLong(answer.get(1)));
  }

  private Output run(String name, Path log) throws RunFailure, IOException, InterruptedException {
    long began = System.nanoTime();
    double seconds;
    try (ProcessTree process =
        new ProcessTree(new ProcessBuilder(Plan.shell(command)), log, plan.grace())) {
      long deadline = began + plan.timeout().toNanos();
      seconds = process.awaitSuccess(name, deadline, plan.timeout(), reservation::check);
    }
    return new Output(readings.read(log, seconds), began + (long) (seconds * 1e9 / 2));
  }

  @Override
  public List<Metric> metricsOf(List<Trial> trials) {
    return timing.total == null
        ? readings.metricsOf(trials)
        : readings.metrics().stream()
            .map(
                total ->
                    new Metric(total.name() + PER_SECOND, total.higherIsBetter(), total.unit()))
            .toList();
  }

  @Override
  public ResultFolder.Design design() {

    return new ResultFolder.Design(
        List.of(),
        reservation.jvm.pid(),
        command,
        rounds.plannedOrBegun(),
        plan.warmups(),
        plan.seed(),
        plan.arms());
  }

  @Override
  public Circumstances circumstances(Instant started, boolean interrupted) {
    return new Circumstances(
        List.of(),
        command,
        started,
        List.of(reservation.original.jvm()),
        Runtime.getRuntime().availableProcessors(),
        interrupted,
        new Circumstances.Live(
            reservation.jvm.pid(), reservation.original.settings(), reservation.original.fixed()),
        rounds.meanTime(),
        queuedByArm.entrySet().stream()
            .filter(arm -> !arm.getValue() && !arm.getKey().equals(plan.baseline().name()))
            .map(Map.Entry::getKey)
            .collect(Collectors.toSet()));
  }
}
