package io.queuelock.cli.internal.compare;

import io.queuelock.cli.internal.findings.Words;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * A sign of failure that a load tool does not count. It is a share that falls when requests fail.
 * It counts only if the baseline's is high, since a script may pause, and a page's length may vary.
 */
public enum Symptom {
  UNANSWERED(
      "share of connections answered",
      0.4,
      0.5,
      "connections went unanswered: rate times mean latency accounts for %s of them, and in the baseline for %s"),
  CUT_OFF(
      "share of replies of one length",
      0.98,
      0.95,
      "replies were cut off: %s had the first one's length, and in the baseline %s");

  private final String figure;
  private final double leastInBaseline;

  /** A trial fails if its share is below this part of the baseline's. */
  private final double failsBelow;

  private final String words;

  Symptom(String figure, double leastInBaseline, double failsBelow, String words) {
    this.figure = figure;
    this.leastInBaseline = leastInBaseline;
    this.failsBelow = failsBelow;
    this.words = words;
  }

  /** A trial has it among its figures, but it is not judged as one. */
  public Metric metric() {
    return new Metric(figure, true);
  }

  public static boolean isOne(Metric metric) {
    return Stream.of(values()).anyMatch(symptom -> symptom.figure.equals(metric.name()));
  }

  /** Returns the trials, of which those with a symptom have failed. */
  public static List<Trial> marked(List<Trial> trials, String baseline) {
    List<Trial> marked = new ArrayList<>(trials);
    for (Symptom symptom : values()) {
      double[] usual =
          trials.stream()
              .filter(trial -> trial.arm().equals(baseline))
              .map(trial -> trial.figures().get(symptom.figure))
              .filter(Objects::nonNull)
              .mapToDouble(Double::doubleValue)
              .sorted()
              .toArray();
      if (usual.length > 0 && usual[usual.length / 2] >= symptom.leastInBaseline) {
        marked.replaceAll(
            trial ->
                trial.arm().equals(baseline)
                    ? trial
                    : symptom.mark(trial, usual[usual.length / 2]));
      }
    }
    return marked;
  }

  private Trial mark(Trial trial, double usual) {
    double share = trial.figures().getOrDefault(figure, 1.0);

    return share >= failsBelow * usual
        ? trial
        : new Trial(
            trial.arm(),
            trial.round(),
            Map.of(),
            words.formatted(Words.percent(share), Words.percent(usual)),
            trial.log(),
            trial.after());
  }
}
