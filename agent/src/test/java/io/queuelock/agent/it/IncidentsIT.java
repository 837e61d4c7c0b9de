package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import programs.incidents.Culprits;
import programs.incidents.JdkLocks;

/** The report finds each wait once, and blames the code that caused it. */
@Tag("wide")
class IncidentsIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  static Path folder;

  private static final List<Run> WITH_AGENT = new ArrayList<>();
  private static Run withoutAgent;

  @BeforeAll
  static void record() throws Exception {
    WITH_AGENT.add(run(Jdk.current(), "lock=mcs", JdkLocks.class, Culprits.class));
    WITH_AGENT.add(run(Jdk.newest(), "lock=jdk", JdkLocks.class, Culprits.class));
    withoutAgent = run(Jdk.current(), null, JdkLocks.class);
  }

  private static Run run(Jdk jdk, String options, Class<?>... programs) throws Exception {
    Path own = Files.createTempDirectory(folder, "run");
    Jvm jvm = options == null ? Jvm.on(jdk, own) : Jvm.on(jdk, own).agent(options);
    Map<String, Long> waited = new HashMap<>();
    for (Class<?> program : programs) {
      waited.putAll(Recorded.measurements(jvm.run(program)));
    }
    return new Run(jdk + ", " + (options == null ? "no agent" : options), own, waited);
  }

  static List<Run> withAgent() {
    return WITH_AGENT;
  }

  static Stream<Run> all() {
    return Stream.concat(WITH_AGENT.stream(), Stream.of(withoutAgent));
  }

  @ParameterizedTest
  @MethodSource("all")
  void aMonitorInsideTheJdkIsNamedByTheApplicationsFrame(Run run) throws Exception {
    Report report = run.report("map", "JdkLocks.compute");

    assertThat(report.topSite().required("exact").asBoolean()).isFalse();
    assertThat(report.topSite().required("estimated").asBoolean() || run == withoutAgent).isTrue();
    assertThat(report.topSite().required("lockClass").asText()).contains("ConcurrentHashMap");
    assertThat(report.topSite().at("/callers/0/site").asText()).contains("JdkLocks.lookUp:");

    assertThat(report.notes().contains("without the agent")).isEqualTo(run == withoutAgent);
  }

  @ParameterizedTest
  @MethodSource("all")
  void otherLocksCountAndIdleThreadsDoNot(Run run) throws Exception {
    assertThat(run.report("stamped", "stamp").topSite().get("kind").asText())
        .isEqualTo("stamped lock");
    assertThat(run.report("semaphore", "JdkLocks").topSite().get("kind").asText())
        .isEqualTo("semaphore");
    assertThat(run.report("readers", "").findings().get(0)).contains("JdkLocks.read:", "Readers");
  }

  @ParameterizedTest
  @MethodSource("withAgent")
  void aWriterIsBlamedForItsReaders(Run run) throws Exception {
    Report report = run.report("readers", "JdkLocks.<init>");

    assertThat(report.topHolder()).contains("JdkLocks.refresh:");
    assertThat(report.findings())
        .anyMatch(it -> it.matches("A long holder: .*Readers did 100%.* sleeping .*refresh:.*"));
  }

  @ParameterizedTest
  @MethodSource("withAgent")
  void threadsBackFromWaitAreBlamedAndTheirWayBackCounts(Run run) throws Exception {
    assertThat(run.report("notified", "peek|consume").topHolder()).contains("Culprits.consume:");
    assertThat(run.report("signalled", "Culprits.(<init>|await)").topHolder())
        .contains("Culprits.await:");
  }

  @ParameterizedTest
  @MethodSource("withAgent")
  void aHolderInTheJdkIsNamedByItsCallerAndNoBystanderIs(Run run) throws Exception {
    assertThat(run.report("vector", "Culprits.peek").topHolder()).contains("Culprits.lambda$main$");
  }

  @ParameterizedTest
  @MethodSource("withAgent")
  void aRareLongHolderIsNoConvoy(Run run) throws Exception {
    assertThat(run.report("rare", "Culprits.<init>").findings())
        .anyMatch(it -> it.matches("A long holder: .* sleeping .*evict:.*"))
        .noneMatch(it -> it.contains("convoy"));
  }

  @ParameterizedTest
  @MethodSource("withAgent")
  void wrappedLocksAreToldApartByTheirUsers(Run run) throws Exception {
    Report report = run.report("wrapped", "Guard.<init>:\\d+@.*Sessions$");

    assertThat(report.topHolder()).contains("Sessions.scavenge:");
    assertThat(report.topSite().at("/callers/0/site").asText()).contains("Sessions.get:");
    assertThat(report.sites("Guard.<init>:\\d+@.*Meter$")).hasSize(1);
  }

  @ParameterizedTest
  @MethodSource("withAgent")
  void oneObjectIsToldFromMany(Run run) throws Exception {
    JsonNode many = run.report("striped", "Culprits.stripe").topSite();

    assertThat(many.required("objects").asInt()).isEqualTo(4);
    assertThat(many.required("topObjectPercent").asInt()).isLessThan(100);
    assertThat(run.report("rare", "").topSite().required("objects").asInt()).isOne();
  }

  @Test
  void aNameFromTheReportWorksInARuleAndSoDoesItsSiteAlone(@TempDir Path own) throws Exception {
    String name = WITH_AGENT.get(0).report("wrapped", "Sessions").topSite().get("site").asText();
    Files.write(
        own.resolve("rules"),
        List.of("site." + name + " = clh", "site." + name.replaceAll("@.*", "") + " = ticket"));

    Outcome outcome =
        Jvm.on(Jdk.current(), own).agent("config=rules").run(Culprits.class, "wrapped");

    assertThat(outcome.assertSuccess().stderr()).doesNotContain("matched nothing");
    Report report = Report.of(own.resolve("wrapped.jfr"));
    assertThat(report.sites("Sessions$").get(0).at("/algorithms/0").asText()).isEqualTo("clh");
    assertThat(report.sites("Meter$").get(0).at("/algorithms/0").asText()).isEqualTo("ticket");
  }

  record Run(String name, Path folder, Map<String, Long> waited) {
    /** Also checks that the sites which fit have the time that the program measured. */
    Report report(String incident, String sitePattern) throws IOException {
      Report report = Report.of(folder.resolve(incident + ".jfr"));
      // So short a recording has few snapshots, and a sampled figure is rough.
      boolean isSampled =
          report.sites(sitePattern).stream().anyMatch(it -> it.required("estimated").asBoolean());
      assertThat(report.waitNanos(sitePattern))
          .as("the wait at %s in %s", sitePattern, report.json().get("sites"))
          .isCloseTo(waited.get(incident), withinPercentage(isSampled ? 70 : 20));
      return report;
    }

    @Override
    public String toString() {
      return name;
    }
  }
}
