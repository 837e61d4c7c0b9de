package io.queuelock.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Experiments on shell scripts, which start no JVM. */
@EnabledOnOs(OS.LINUX)
class AbCommandTest {
  @TempDir Path folder;

  @Test
  void reportsEachFailedArmAndGoesOn() throws Exception {
    String script =
        "case $JAVA_TOOL_OPTIONS in *=clh) exit 9;; *=tas) trap '' TERM; sleep 60 & echo $! >> pids; wait;; *=ticket) exit;; esac; echo n 1";
    Outcome outcome =
        ab(
            script,
            "--locks=clh,tas,ticket,mcs",
            "--timeout=1s",
            "--grace=100ms",
            "--metric=n=n (\\d)",
            "--lower-is-better=n",
            "--fail-on-regression");
    assertThat(outcome.status()).as("%s", outcome).isEqualTo(3);
    assertThat(outcome.stderr())
        .contains(
            "lock=clh failed: the program ended with status 9",
            "1-lock-clh-round1.log",
            "lock=tas failed: timed out",
            "lock=ticket failed: the metric n is missing",
            "lock=mcs failed: the agent never started");
    assertEnded(1);
  }

  @Test
  void failsWithItsBaselineAndKeepsAnEarlierExperiment() throws Exception {
    Outcome outcome = ab("exit 4");
    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr()).contains("the baseline failed");
    assertThat(ab("true").stderr()).contains("is not empty");
    assertThat(folder.resolve("out/results.json")).content().contains("status 4");
  }

  @ParameterizedTest(name = "{2}")
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          wrk         | wrk-answered | wrk-errors          | with an error status
          apachebench | apachebench  | apachebench-hung-up | cut off
          wrk         | wrk-answered | wrk-unanswered      | connections went unanswered
          apachebench | apachebench  | apachebench-varying | replies were cut off
          """)
  void anArmThatFailsIsNamedAndNeverAdopted(String tool, String baseline, String arm, String how) {
    Outcome outcome = ab(printing(baseline, arm), "--metric=" + tool);

    assertThat(outcome.status()).as("%s", outcome).isEqualTo(4);
    assertThat(outcome.stdout().lines().findFirst().orElseThrow())
        .startsWith("Keep what you have")
        .contains("lock=mcs failed", how);
  }

  @Test
  void aMistypedAddressFailsTheRegressionCheck() {
    Outcome outcome =
        ab(printing("hey-errors", "hey-errors"), "--metric=hey", "--fail-on-regression");

    assertThat(outcome.status()).isOne();
    assertThat(outcome.stderr()).contains("the baseline failed (100% of the requests failed");
  }

  /** A script that prints a load tool's real output. */
  private static String printing(String baseline, String arm) {
    return "case $JAVA_TOOL_OPTIONS in *agent*) echo '[queuelock] info: version 1 is running'; cat '%1$s/%3$s.txt';; *) cat '%1$s/%2$s.txt';; esac"
        .formatted(Path.of("src/test/resources/load-tools").toAbsolutePath(), baseline, arm);
  }

  @Test
  void aBadExpressionIsNotBlamedOnTheProgram() throws Exception {
    Outcome outcome = ab("echo rate 6,893.1", "--metric=r=rate ([\\d.]+)", "--higher-is-better=r");

    assertThat(outcome.status()).isEqualTo(1);
    assertThat(outcome.stderr())
        .contains("only a part of the number", "check --metric")
        .doesNotContain("make the command work");
  }

  @Test
  void refusesBadOptionsBeforeAnythingRuns() throws Exception {
    assertRefused("\"lock=msc\"", "--locks=clh,msc");
    assertRefused("--higher-is-better n", "--metric=n=(.)");
    assertRefused("both --ready and --load", "--load=true");
    assertRefused("no time above zero", "--timeout=5");
    assertRefused("--precision takes more than 0", "--precision=0");
    assertRefused("--per-site needs --pid", "--per-site");
    try (ServerSocket taken = new ServerSocket(0, 5, InetAddress.getLoopbackAddress())) {
      assertRefused("already answers", "--load=true", "--ready=" + taken.getLocalPort());
    }
  }

  private void assertRefused(String message, String... options) {
    Outcome outcome = ab("touch ran", options);
    assertThat(outcome.status()).isNotZero();
    assertThat(outcome.stderr()).contains(message);
    assertThat(folder).isEmptyDirectory();
  }

  /** An ended process that nobody has reaped still has a handle, but no command. */
  private void assertEnded(int count) throws IOException {
    assertThat(Files.readAllLines(folder.resolve("pids")))
        .hasSize(count)
        .allSatisfy(
            pid ->
                assertThat(
                        ProcessHandle.of(Long.parseLong(pid))
                            .flatMap(left -> left.info().command()))
                    .isEmpty());
  }

  private Outcome ab(String script, String... options) {
    List<String> words =
        new ArrayList<>(
            List.of("ab", "--runs=1", "--no-profile", "--out=" + folder.resolve("out")));
    words.addAll(List.of(options));
    words.addAll(List.of("--", "sh", "-c", "cd \"$0\"; " + script, folder.toString()));
    return Outcome.of(words.toArray(String[]::new));
  }
}
