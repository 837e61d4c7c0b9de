package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.IntNode;
import java.io.IOException;
import java.io.InputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import programs.Hello;
import programs.control.Switchboard;
import programs.hosts.OwnLogManager;

/** {@code control=on}: {@code set}, {@code status} and the MBeans. */
@EnabledOnOs(OS.LINUX)
class ControlIT {
  private static final String USUAL =
      "handoff=fifo,wait=park,patience=1ms,stall=1h,queue=auto,fair=keep";
  private static final String IN_ORDER = "lock: [0, 1, 2, 3]";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @OnSeveralJdks
  void setSwitchesWhatExistsAndTheReportSplitsByConfiguration(Jdk jdk) throws Exception {
    Commands commands = new Commands(folder);
    Outcome outcome;
    try (RunningJvm service = service(jdk, "control=on,lock=jdk,record=r.jfr," + USUAL)) {
      String pid = "" + service.pid();
      service.tell("monitor", "lock");
      assertThat(commands.run("set", pid, "lock=clh").assertSuccess().stdout())
          .isEqualTo("was: lock=jdk," + USUAL + "\nnow: lock=clh," + USUAL + "\n");
      service.tell("monitor", "lock");
      assertThat(
              commands
                  .run("set", pid, "lock=tas", "site.*.enterMonitor=jdk,site.Typo=mcs")
                  .stdout())
          .contains("site.Typo=mcs matches no site")
          .doesNotContain("enterMonitor=jdk matches");
      service.tell("monitor", "lock", "Lock jdk", "monitor");
      assertThat(commands.run("status", pid).assertSuccess().stdout())
          .startsWith("settings: lock=jdk," + USUAL + ",site.*.enterMonitor=jdk\n")
          .contains("\nother monitors: no queue");
      outcome = service.finish().assertSuccess();
    }

    assertThat(outcome.stdout().lines().filter(line -> line.contains(": ")))
        .containsExactly(
            "monitor: jvm",
            IN_ORDER,
            "monitor: queue",
            IN_ORDER,
            "monitor: jvm",
            IN_ORDER,
            "monitor: jvm");
    assertThat(outcome.stderr()).contains("switched to lock=clh," + USUAL + " by set", " by JMX");
    assertSplitByConfiguration(commands);
    assertThat(controlFolders()).isEmpty();
  }

  private void assertSplitByConfiguration(Commands commands) throws Exception {
    JsonNode report =
        new ObjectMapper().readTree(commands.run("report", "--format=json", "r.jfr").stdout());
    List<String> algorithms = new ArrayList<>();
    long waitNanos = 0;
    for (JsonNode part : report.required("configurations")) {
      waitNanos += part.required("waitNanos").asLong();
      for (JsonNode site : part.required("sites")) {
        if (site.required("site").asText().contains("Switchboard.<clinit>")) {
          assertThat(site.required("contended").asInt()).isEqualTo(4);
          boolean queued = part.required("settings").asText().startsWith("lock=clh");
          assertThat(site.required("queuedNanos"))
              .isEqualTo(queued ? site.required("waitNanos") : IntNode.valueOf(0));
          algorithms.add(
              part.required("settings").asText().substring(0, 8) + site.required("algorithms"));
        }
      }
    }
    assertThat(algorithms)
        .containsExactly("lock=jdk[\"jdk\"]", "lock=clh[\"clh\"]", "lock=tas[\"jdk\"]");
    for (JsonNode site : report.required("sites")) {
      waitNanos -= site.required("waitNanos").asLong();
    }
    assertThat(waitNanos).as("the parts less the whole").isZero();
    assertThat(commands.run("report", "r.jfr").stdout())
        .contains(
            "switched 3 times",
            "(monitor, clh, 100% queued, timed)",
            "\nUnder lock=clh," + USUAL + ", for ");
    assertThat(commands.run("report", "--format=csv", "r.jfr").stdout())
        .contains(",\"lock=clh," + USUAL + "\",");
  }

  @Test
  void aBadValueChangesNothing() throws Exception {
    Commands commands = new Commands(folder);
    try (RunningJvm service = service(Jdk.current(), "control=on," + USUAL)) {
      Outcome refused = commands.run("set", "" + service.pid(), "lock=clh,handoff=fif");
      service.tell("Lock clh,wait=spin", "Patience soon");

      assertThat(refused.status()).isEqualTo(2);
      assertThat(refused.stderr()).contains("Did you mean handoff=fifo?", "Nothing has changed");
      assertThat(commands.run("status", "" + service.pid()).stdout()).contains("lock=mcs," + USUAL);
      Outcome outcome = service.finish();
      assertThat(outcome.stdout()).contains("takes one value", "refused: bad value \"soon\"");
      assertThat(outcome.stdout()).startsWith("threads in main's group 1\n");
      assertThat(outcome.stderr()).doesNotContain("switched");
    }
  }

  @Test
  void withoutControlNothingIsStartedAndSetSaysWhatToAdd() throws Exception {
    try (RunningJvm service = service(Jdk.current(), "")) {
      Outcome refused = new Commands(folder).run("set", "" + service.pid(), "lock=clh");

      assertThat(refused.status()).isOne();
      assertThat(refused.stderr()).contains("-javaagent:queuelock.jar=control=on");
      assertThat(controlFolders()).isEmpty();
      assertThat(service.jcmd("Thread.print"))
          .contains("\"main\"")
          .doesNotContain("queuelock-control");
    }
  }

  @Test
  void theFolderIsPrivateAndComesBackIfItIsCleanedAway() throws Exception {
    try (RunningJvm service = service(Jdk.current(), "control=on")) {
      Path first = controlFolders().get(0);
      assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(first)))
          .isEqualTo("rwx------");

      Files.delete(first.resolve("control"));
      service.await(
          "a new folder",
          () -> controlFolders().stream().anyMatch(it -> Files.exists(it.resolve("control"))));

      new Commands(folder).run("status", "" + service.pid()).assertSuccess();
    }
  }

  @Test
  void aCommandOfAnotherVersionSaysSoAndChangesNothing() throws Exception {
    Path other = Files.copy(Jvm.agentJar(), folder.resolve("other.jar"));
    try (FileSystem zip = FileSystems.newFileSystem(other)) {
      Path manifest = zip.getPath("META-INF/MANIFEST.MF");
      String text = Files.readString(manifest);
      Files.writeString(manifest, text.replaceFirst("(Implementation-Version:).*", "$1 9.9"));
    }
    try (RunningJvm service =
        Jvm.on(Jdk.current(), folder).agent(other, "control=on").start(Switchboard.class)) {
      service.awaitOutput("ready");
      Outcome refused = new Commands(folder).run("set", "" + service.pid(), "lock=clh");

      assertThat(refused.status()).isOne();
      assertThat(refused.stderr()).contains("runs queuelock 9.9", "the service's own jar");
      assertThat(service.finish().stderr()).doesNotContain("switched");
    }
  }

  @Test
  void aServiceWithNoRoomForTheFolderRunsOnWithAWarning() throws Exception {
    Outcome outcome =
        Jvm.on(Jdk.current(), folder)
            .agent("control=on")
            .flags("-Djava.io.tmpdir=missing")
            .run(Hello.class);

    assertThat(outcome.assertSuccess().stderr())
        .contains("cannot reach this JVM", "-Djava.io.tmpdir");
  }

  @OnSeveralJdks
  void loggingIsLeftForTheApplicationToStart(Jdk jdk) throws Exception {
    assertThat(Jvm.on(jdk, folder).agent("control=on").run(OwnLogManager.class).stdout())
        .startsWith("Manager\n");
  }

  @Test
  void theNumberOfMBeansIsBounded() throws Exception {
    try (RunningJvm service = service(Jdk.current(), "control=on")) {
      service.tell("many sites");

      assertThat(service.finish().stdout()).contains("sites: 100\n");
    }
  }

  /** The exporter makes the MBean server in its own premain, which may come before ours. */
  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void thePrometheusExporterServesTheTotalsByTheRulesInTheManual(boolean exporterFirst)
      throws Exception {
    String page = Files.readString(Path.of("../docs/profiling.md"));
    Files.writeString(folder.resolve("rules.yaml"), page.split("```yaml\n")[1].split("```")[0]);
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    String exporter =
        "-javaagent:%s=127.0.0.1:%d:rules.yaml"
            .formatted(Jvm.fixture("jmx_prometheus_javaagent"), port);
    Jvm jvm =
        exporterFirst
            ? Jvm.on(Jdk.current(), folder).flags(exporter).agent("control=on")
            : Jvm.on(Jdk.newest(), folder).agent("control=on").flags(exporter);
    try (RunningJvm service = jvm.start(Switchboard.class)) {
      service.tell("read-write", "monitor", "lock");
      service.await("the last site", () -> scrape(port).contains("Switchboard.<clinit>"));

      assertThat(scrape(port))
          .containsPattern(
              "queuelock_waits_total\\{kind=\"lock\",site=\"programs.control.Switchboard.<clinit>:\\d+\"} 4.0")
          .containsPattern(
              "queuelock_waits_total\\{kind=\"monitor\",site=\"programs.control.Switchboard.enterMonitor:\\d+\"} 4.0")
          .containsPattern("queuelock_wait_seconds_total\\{kind=\"monitor\".*} \\d")
          .contains("queuelock_timeouts_total{kind=\"read-write lock\"");
    }
  }

  private static String scrape(int port) throws IOException {
    try (InputStream metrics =
        URI.create("http://127.0.0.1:" + port + "/metrics").toURL().openStream()) {
      return new String(metrics.readAllBytes(), StandardCharsets.UTF_8);
    }
  }

  private RunningJvm service(Jdk jdk, String options) throws Exception {
    RunningJvm service =
        Jvm.on(jdk, folder)
            .agent(options)
            .flags("-Djava.io.tmpdir=" + folder)
            .start(Switchboard.class);
    service.awaitOutput("ready");
    return service;
  }

  private List<Path> controlFolders() throws IOException {
    try (Stream<Path> entries = Files.list(folder)) {
      return entries.filter(it -> it.getFileName().toString().startsWith(".queuelock-")).toList();
    }
  }
}
