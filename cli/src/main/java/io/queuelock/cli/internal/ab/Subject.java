package io.queuelock.cli.internal.ab;

import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.cli.internal.compare.Circumstances;
import io.queuelock.cli.internal.compare.Metric;
import io.queuelock.cli.internal.compare.Trial;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What an {@link Experiment} tries its arms on. */
public interface Subject {
  /**
   * One arm's turn. {@code stage} names its round for the user. Only a timed one counts as a trial.
   */
  record Turn(Arm arm, int round, boolean timed, String stage) {}

  /** Returns null at the end. It tells the user of the turns to come. */
  @Nullable Turn next(List<Trial> soFar) throws IOException;

  /** A failure of the turn alone is in the result. */
  Trial take(Turn turn, ResultFolder folder) throws IOException, InterruptedException;

  List<Metric> metricsOf(List<Trial> trials);

  ResultFolder.Design design();

  Circumstances circumstances(Instant started, boolean interrupted);

  /** By the name of the arm. */
  default Map<String, List<Path>> recordings() {
    return Map.of();
  }
}
