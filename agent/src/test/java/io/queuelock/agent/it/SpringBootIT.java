package io.queuelock.agent.it;

import static io.queuelock.agent.it.Hosting.OPTIONS;
import static io.queuelock.agent.it.Hosting.PLAIN;
import static io.queuelock.agent.it.Hosting.QUEUED;
import static io.queuelock.agent.it.Hosting.launch;
import static io.queuelock.agent.it.Hosting.oldest;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.loader.tools.Library;
import org.springframework.boot.loader.tools.LibraryScope;
import org.springframework.boot.loader.tools.Repackager;
import programs.hosts.BootApp;
import programs.hosts.PooledApp;
import programs.hosts.Workload;

/** A Spring Boot fat jar, which brings its own SLF4J and Logback. The jar stays for benchmarks. */
@Tag("wide")
class SpringBootIT {
  private static final Path APP = Jvm.agentJar().resolveSibling("hosts/spring-boot-app.jar");
  private static final String LIBRARIES =
      "spring-(?!boot-loader)|tomcat-|jackson-|jakarta\\.|micrometer-|snakeyaml"
          + "|logback-|slf4j-api|jul-to-slf4j|log4j-api|log4j-to-slf4j";
  private static final String PROVIDER =
      "-Dslf4j.provider=ch.qos.logback.classic.spi.LogbackServiceProvider";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @BeforeAll
  static void packageTheApplication() throws IOException {
    Files.createDirectories(APP.getParent());
    Hosting.jar(APP, Map.of(), BootApp.class, Workload.class);
    Repackager repackager = new Repackager(APP.toFile());
    repackager.setMainClass(BootApp.class.getName());
    repackager.setBackupSource(false);
    repackager.repackage(
        callback -> {
          for (Path jar : Hosting.libraries(LIBRARIES)) {
            callback.library(new Library(jar.toFile(), LibraryScope.COMPILE));
          }
        });
  }

  @Test
  void servesAndLogsAsWithoutTheAgent() throws Exception {
    assertSameOutput(oldest());
  }

  @Test
  void obeysItsOwnProviderProperty() throws Exception {
    assertThat(assertSameOutput(Jdk.newest(), PROVIDER).stderr())
        .contains("LogbackServiceProvider");
  }

  @ParameterizedTest(name = "agent: {0}")
  @ValueSource(booleans = {true, false})
  void anExhaustedConnectionPoolIsTheFirstFinding(boolean agent) throws Exception {
    Jvm jvm =
        jvm(Jdk.current())
            .classPath(Hosting.libraries(LIBRARIES + "|HikariCP|h2-").toArray(Path[]::new));
    try (RunningJvm service = (agent ? jvm.agent("") : jvm).start(PooledApp.class)) {
      service.awaitOutput("ready");
      Outcome outcome =
          new Commands(folder)
              .run("report", "--pid=" + service.pid(), "--duration=3s", "--format=json");

      Report report = new Report(new ObjectMapper().readTree(outcome.assertSuccess().stdout()));
      assertThat(report.verdict())
          .startsWith("It is not locks. The main cause: an exhausted pool.");
      assertThat(report.findings().get(0))
          .startsWith("An exhausted pool")
          .contains("ConcurrentBag.borrow", "sleeping in programs.hosts.PooledApp.order");
    }
  }

  private Outcome assertSameOutput(Jdk jdk, String... flags) throws Exception {
    Outcome plain = launch(jvm(jdk, flags), "-jar", APP.toString(), "--request").assertSuccess();
    Outcome queued =
        launch(jvm(jdk, flags).agent(OPTIONS), "-jar", APP.toString(), "--request").assertSuccess();
    assertThat(plain.stdout())
        .contains(PLAIN, "Started BootApp", "logging through ch.qos.logback.classic.LoggerContext");
    assertThat(withoutNumbers(queued.stdout()))
        .isEqualTo(withoutNumbers(plain.stdout().replace(PLAIN, QUEUED)));
    assertThat(queued.stdout()).contains(QUEUED);
    assertThat(queued.stderr()).isEqualTo(plain.stderr());
    return queued;
  }

  private Jvm jvm(Jdk jdk, String... flags) {
    return Jvm.on(jdk, folder)
        .timeLimit(Duration.ofMinutes(3))
        .flags("-XX:TieredStopAtLevel=1", "-Djava.io.tmpdir=" + folder)
        .flags(flags);
  }

  /** Times, ports and process ids differ from run to run. */
  private static String withoutNumbers(String log) {
    return log.replaceAll("\\d[\\d.]*", "#");
  }
}
