package io.queuelock.examples.fairness;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import io.queuelock.locks.Algorithm;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import picocli.CommandLine;

@Timeout(120)
class FairnessCommandTest {
  private final StringWriter out = new StringWriter();
  private final StringWriter err = new StringWriter();

  @Test
  void takesTurnsBetweenLocksAndPrintsARowForEach() {
    assertThat(run("--locks=peterson", "--millis=10", "--runs=2")).as("%s", err).isZero();

    assertThat(err.toString().lines().map(line -> line.substring(0, line.indexOf(':'))))
        .containsExactly(
            "run 1, JDK ReentrantLock",
            "run 1, peterson",
            "run 2, JDK ReentrantLock",
            "run 2, peterson");
    assertThat(out.toString())
        .startsWith("## Fairness on JDK " + System.getProperty("java.version"))
        .contains("--millis 10 --runs 2", "\n| JDK ReentrantLock | 2 | ", "\n| peterson | 2 | ");
  }

  @ParameterizedTest
  @EnumSource
  void runsEveryAlgorithmUnderBothHandoffsByDefault(Algorithm algorithm) {
    String name = algorithm.name().toLowerCase(Locale.ROOT);

    assertThat(Contender.lineUp(new FairnessCommand().locks, 6))
        .contains(new Contender(name, "adaptive", 6), new Contender(name, "fifo", 6));
  }

  @Test
  void runsTheBaselineOnceForEachNumberOfThreads() {
    List<String> locks = List.of("peterson", "synchronized");

    assertThat(Contender.lineUp(locks, 6))
        .extracting(row -> row.lock() + " " + row.threads())
        .containsExactly("reentrant 6", "synchronized 6", "reentrant 2", "peterson 2");
    assertThat(Contender.lineUp(locks, 2))
        .extracting(Contender::lock)
        .containsExactly("reentrant", "synchronized", "peterson");
  }

  @Test
  void passesOnTheFailureOfAMeasurement() {
    assertThatIOException()
        .isThrownBy(() -> Trial.inNewJvm(new Contender("peterson", Contender.NO_HANDOFF, 3), 10))
        .withMessageContainingAll("peterson failed", "serves two threads");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --threads=1      | --threads must be from 2 to 256, not 1
          --threads=257    | --threads must be from 2 to 256, not 257
          --millis=60001   | --millis must be from 10 to 60000, not 60001
          --runs=0         | --runs must be from 1 to 25, not 0
          --locks=mcs,spin | no lock named 'spin'; choose from reentrant,
          --locks=,        | --locks names no lock
          """)
  void refusesABadOption(String option, String complaint) {
    assertThat(run(option)).isEqualTo(2);
    assertThat(err.toString()).contains(complaint);
    assertThat(out.toString()).isEmpty();
  }

  private int run(String... args) {
    return new CommandLine(new FairnessCommand())
        .setOut(new PrintWriter(out))
        .setErr(new PrintWriter(err))
        .execute(args);
  }
}
