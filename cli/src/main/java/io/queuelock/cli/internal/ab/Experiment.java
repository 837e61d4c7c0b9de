package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Symptom;
import io.queuelock.cli.internal.compare.Trial;
import io.queuelock.cli.internal.compare.Verdict;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;

/** Gives the arms their turns on a subject, and saves the results after each. */
public final class Experiment {
  // Ctrl-C reaches the program too, and may end it before this JVM hears of the signal.
  static final Duration SIGNAL_LAG = Duration.ofMillis(100);

  private final Subject subject;
  private final ResultFolder folder;
  private final List<Trial> trials = new ArrayList<>();
  private final Instant started = Instant.now();
  private boolean complete;

  public Experiment(Subject subject, ResultFolder folder) {
    this.subject = subject;
    this.folder = folder;
  }

  /** However it ends, the trials so far are saved, and have a verdict. */
  public void run() throws IOException, InterruptedException {
    save();
    for (Subject.Turn turn = subject.next(trials); turn != null; turn = subject.next(trials)) {
      Trial result = subject.take(turn, folder);
      if (turn.timed()) {
        trials.add(result);
      }
      save();
    }
    complete = true;
    save();
  }

  private void save() throws IOException {
    folder.save(
        subject.design(),
        subject.metricsOf(trials),
        Symptom.marked(trials, subject.design().arms().get(0).name()),
        subject.recordings(),
        complete);
  }

  public int trialCount() {
    return trials.size();
  }

  public Verdict verdict() {
    return Verdict.of(
        subject.circumstances(started, !complete),
        subject.design().arms(),
        subject.metricsOf(trials),
        trials,
        subject.recordings());
  }
}
