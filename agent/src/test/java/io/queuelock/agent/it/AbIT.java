package io.queuelock.agent.it;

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
import programs.TinyService;

@EnabledOnOs(OS.LINUX)
class AbIT {
  private static final String JAVA = "'" + Jdk.current().tool("java") + "'";

  @TempDir Path folder;

  @Test
  void timesABatchProgramAndRecordsOnlyTheLastRound() throws Exception {
    Path jar = Files.copy(Jvm.agentJar(), folder.resolve("the agent.jar"));
    String script = JAVA + " -version; echo rate 1; echo rate 1,234.5";
    Jvm jvm = jvm().environment("JAVA_TOOL_OPTIONS", "-Dkept=yes");
    try (RunningJvm ab =
        jvm.launch(
            "-jar",
            jar.toString(),
            "ab",
            "--runs=1",
            "--arm=lock=mcs",
            "--arm=lock=jdk,record=own.jfr",
            "--out=a, 5% b",
            "--metric=rate=rate (\\S+)",
            "--higher-is-better=rate",
            "--",
            "sh",
            "-c",
            script)) {
      Outcome outcome = ab.finish().assertSuccess();
      assertThat(outcome.stdout())
          .containsOnlyOnce("compared the JDK with itself")
          .contains("No wait under lock=mcs");
      assertThat(folder.resolve("own.jfr")).exists();
      assertThat(outcome.stderr()).contains("s left").doesNotContain("failed");
    }
    Path out = folder.resolve("a, 5% b");
    assertThat(out.resolve("results.json"))
        .content()
        .contains("\"formatVersion\": 1", "\"complete\": true", "\"rate\": 1234.5", "\"seconds\":");
    assertThat(out.resolve("logs/0-baseline-round1.log")).content().doesNotContain("javaagent");
    assertThat(out.resolve("logs/1-lock-mcs-round1.log"))
        .content()
        .contains("-Dkept=yes")
        .doesNotContain("record=");
    assertThat(out.resolve("logs/0-baseline-recording.log")).content().contains("lock=jdk");
    assertThat(out.resolve("recordings").toFile().list()).hasSize(3);
    assertThat(out.toFile().list()).contains("verdict.json", "verdict.md", "verdict.html");
  }

  @Test
  void loadsAServiceAndStopsItsChildren() throws Exception {
    int port;
    try (ServerSocket free = listen()) {
      port = free.getLocalPort();
    }
    String script =
        "sleep 60 & echo $! >> pids; "
            + JAVA
            + " -cp '"
            + Jvm.location(TinyService.class)
            + "' programs.TinyService "
            + port
            + " & echo $! >> pids; wait";
    Outcome outcome =
        ab(
                script,
                "--ready=http://127.0.0.1:" + port + "/up",
                "--load=echo \"load[$JAVA_TOOL_OPTIONS]\" >> loads; echo took 7",
                "--metric=t=took (\\d+)",
                "--lower-is-better=t")
            .assertSuccess();
    assertThat(outcome.stderr()).doesNotContain("failed");
    assertThat(Files.readAllLines(folder.resolve("loads"))).hasSize(4).containsOnly("load[]");
    assertThat(folder.resolve("out/results.json")).content().contains("\"t\": 7.0");
    assertThat(folder.resolve("out/logs/1-lock-mcs-round1.log"))
        .content()
        .contains("GET /up", "stopped in peace")
        .doesNotContain("elsewhere");
    assertEnded(4);
  }

  @Test
  void aCheckThatCannotJudgeFailsAndSoDoesAnAgentThatNeverStarts() throws Exception {
    Outcome checked = ab(JAVA + " -version", "--fail-on-regression", "5%");
    assertThat(checked.status()).as("%s", checked).isEqualTo(4);
    assertThat(checked.stderr()).contains("cannot judge lock=mcs in seconds: fewer than 3 runs");
    assertThat(checked.stdout()).containsPattern("in Java \\S+ with \\d+ core");

    Files.move(folder.resolve("out"), folder.resolve("first"));
    assertThat(ab("sleep 0.1").status()).isEqualTo(4);
  }

  @Test
  void aCommandInOneStringRunsAndUnitsAreReconciled() throws Exception {
    String line =
        JAVA
            + " -version; if [ -e once ]; then echo p 1.21ms; else echo p 852.00us; fi; touch once";
    try (RunningJvm ab =
        jvm()
            .launch(
                "-jar",
                Jvm.agentJar().toString(),
                "ab",
                "--runs=1",
                "--no-profile",
                "--out=out",
                "--metric=p=^p ([\\d.]+)",
                "--lower-is-better=p",
                line)) {
      assertThat(ab.finish().assertSuccess().stdout()).contains("p (us, lower is better)");
    }

    assertThat(folder.resolve("out/results.json"))
        .content()
        .contains("\"p\": 852.0", "\"p\": 1210.0");
  }

  @Test
  void keepsFinishedRunsWhenInterrupted() throws Exception {
    String script =
        "if [ -e first ]; then sleep 60 & echo $! >> pids; touch waiting; wait; fi; touch first";
    try (RunningJvm ab = start(jvm(), script)) {
      ProcessHandle process = ProcessHandle.of(ab.pid()).orElseThrow();
      while (process.isAlive() && !Files.exists(folder.resolve("waiting"))) {
        Thread.sleep(10);
      }
      process.destroy();
      Outcome outcome = ab.finish();
      assertThat(outcome.status()).as("%s", outcome).isEqualTo(143);
    }
    assertThat(folder.resolve("out/results.json"))
        .content()
        .contains("\"complete\": false")
        .containsOnlyOnce("\"round\": 1");
    assertThat(folder.resolve("out/verdict.md")).content().contains("was interrupted");
    assertEnded(1);
  }

  @Test
  void refusesAnInheritedOptionBeforeAnythingRuns() throws Exception {
    Jvm jvm = jvm().environment("JAVA_TOOL_OPTIONS", "-Dqueuelock.lock=clh");
    try (RunningJvm ab = start(jvm, "touch ran")) {
      Outcome outcome = ab.finish();
      assertThat(outcome.status()).isNotZero();
      assertThat(outcome.stderr()).contains("already names queuelock");
    }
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

  private Outcome ab(String script, String... options) throws Exception {
    try (RunningJvm ab = start(jvm(), script, options)) {
      return ab.finish();
    }
  }

  private RunningJvm start(Jvm jvm, String script, String... options) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                "-jar", Jvm.agentJar().toString(), "ab", "--runs=1", "--no-profile", "--out=out"));
    words.addAll(List.of(options));
    words.addAll(List.of("--", "sh", "-c", script));
    return jvm.launch(words.toArray(String[]::new));
  }

  private Jvm jvm() {
    return Jvm.on(Jdk.current(), folder).flags("-XX:TieredStopAtLevel=1");
  }

  private static ServerSocket listen() throws IOException {
    return new ServerSocket(0, 5, InetAddress.getLoopbackAddress());
  }
}
