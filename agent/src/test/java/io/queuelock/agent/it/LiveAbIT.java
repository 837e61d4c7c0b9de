package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import programs.Hello;
import programs.control.Switchboard;

/** {@code ab --pid}, on a service whose figure follows from its settings. */
@EnabledOnOs(OS.LINUX)
class LiveAbIT {
  private static final String ORIGINAL =
      "lock=ticket,handoff=adaptive,wait=park,patience=2ms,stall=500ms,queue=auto,fair=keep,site.a.B=clh";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  private Commands commands;
  private RunningJvm service;
  private String ask;

  @BeforeEach
  void startService() throws Exception {
    commands = new Commands(folder);
    Files.writeString(folder.resolve("rules"), "lock=ticket\npatience=2ms\nsite.a.B=clh");
    service =
        Jvm.on(Jdk.newest(), folder)
            .agent("control=on,config=rules")
            .flags("-Djava.io.tmpdir=" + folder)
            .timeLimit(Duration.ofMinutes(3))
            .start(Switchboard.class);
    service.awaitOutput("ready");
    ask = "bash -c 'cat </dev/tcp/127.0.0.1/" + Files.readString(folder.resolve("port")) + "'";
  }

  @AfterEach
  void stopService() throws IOException {
    service.close();
  }

  @Test
  void findsTheArmThatGainsAndPutsTheSettingsBack() throws Exception {
    Outcome outcome = commands.run(underLoad("--locks=mcs,clh", "--runs=9")).assertSuccess();

    JsonNode verdict = json("out/verdict.json");
    assertThat(verdict.required("set").asText()).isEqualTo("lock=mcs");
    assertThat(verdict.at("/changes/0/ratio").asDouble()).isBetween(1.8, 2.2);
    assertThat(verdict.at("/changes/1/ratio").asDouble()).isBetween(0.9, 1.1);
    assertThat(json("out/results.json").required("trials")).hasSize(27);
    assertThat(outcome.stdout().lines().findFirst().orElseThrow())
        .startsWith("Adopt lock=mcs")
        .contains("the baseline (lock=jdk)")
        .endsWith("set " + service.pid() + " lock=mcs");
    assertThat(outcome.stdout()).contains("adjusted for drift");
    assertOriginalSettings();

    String flag =
        "-javaagent:queuelock.jar=lock=mcs,patience=2ms,control=on,config=queuelock.properties";
    assertThat(verdict.required("adopt").asText()).isEqualTo(flag);
    assertThat(outcome.stdout()).contains("after a restart", flag, "\n  site.a.B=clh\n");
  }

  @Test
  void takesRatesFromARunningTotal() throws Exception {
    String[] words =
        ab("--total", ask + " | sed -n 's/total //p'", "--slot=20ms", "--runs=3", "--warmup=0");
    commands.run(words).assertSuccess();

    JsonNode slot = json("out/results.json").at("/trials/0/figures");
    // A request adds from 1,000 to 2,040, and two readings are more than the slot apart.
    assertThat(slot.required("total/s").asDouble()).isBetween(1.0, 2040 / 0.02);
  }

  @Test
  void aTotalThatIsRefreshedSeldomEndsTheWarmUpWithAdvice() throws Exception {
    Outcome outcome = commands.run(ab("--total=date +%s", "--slot=50ms"));

    assertThat(outcome.status()).isOne();
    assertThat(outcome.stderr())
        .contains("--total changes only about every", "--slot must be at least")
        .doesNotContain("block 2");
    assertOriginalSettings();
  }

  @Test
  void takesRatesFromAnMbeanAndSaysThatNothingQueued() throws Exception {
    String runtime = "--total=jmx:java.lang:type=Runt*/";
    assertThat(commands.run(ab(runtime + "Uptme")).stderr())
        .contains("has no number Uptme", "or Uptime");
    Files.move(folder.resolve("out"), folder.resolve("first"));

    Outcome outcome =
        commands.run(ab(runtime + "Uptime", "--slot=100ms", "--runs=1", "--warmup=0"));

    assertThat(outcome.assertSuccess().stdout()).contains("compared the JDK with itself");
    assertThat(json("out/results.json").at("/trials/0/figures").required("total/s").asDouble())
        .isPositive();
  }

  @Test
  void perSitePicksOnlyTheSiteThatGains() throws Exception {
    Outcome outcome = commands.run(underLoad("--per-site", "--runs=10")).assertSuccess();

    assertThat(json("out/screening/verdict.json").required("changes").findValuesAsText("result"))
        .contains("better", "worse");
    assertThat(Files.readAllLines(folder.resolve("out/queuelock.properties")))
        .filteredOn(line -> !line.startsWith("#"))
        .satisfiesExactly(
            line -> assertThat(line).isEqualTo("lock=jdk"),
            line -> assertThat(line).isEqualTo("patience=2ms"),
            line ->
                assertThat(line)
                    .matches("site.programs.control.Switchboard.enterMonitor:\\d+=mcs"));
    assertThat(outcome.stdout()).contains("Confirmed", "config=" + folder.resolve("out"));
    assertOriginalSettings();
    Jvm.on(Jdk.current(), folder)
        .agent("config=out/queuelock.properties")
        .run(Hello.class)
        .assertSuccess();
  }

  @Test
  void perSiteWritesNoFileIfNoSiteGains() throws Exception {
    String[] words =
        ab(
            "--per-site",
            "--runs=10",
            "--load",
            ask,
            "--metric=f=noise (\\S+)",
            "--higher-is-better=f");

    assertThat(commands.run(words).assertSuccess().stdout()).contains("No site was found to gain");
    assertThat(folder.resolve("out/queuelock.properties")).doesNotExist();
  }

  @Test
  void perSiteDoesNotTakeTooFewBlocksForNoGain() throws Exception {
    Outcome outcome = commands.run(underLoad("--per-site", "--runs=2"));

    assertThat(outcome.status()).isEqualTo(4);
    assertThat(outcome.stdout()).contains("There is no verdict and no config file");
  }

  @Test
  void anArmWhoseRuleMatchesNothingIsRefused() throws Exception {
    Outcome outcome =
        commands.run(underLoad("--arm=lock=jdk,site.Typo=mcs", "--fail-on-regression"));

    assertThat(outcome.status()).isOne();
    assertThat(outcome.stderr()).contains("site.Typo=mcs matches no site");
  }

  @Test
  void theSettingsComeBackAfterASignalAndAfterAKill() throws Exception {
    try (RunningJvm ab = commands.start(underLoad("--runs=1000"))) {
      ab.awaitError("block 2 of");
      ab.terminate();
      assertThat(ab.finish().stdout()).contains("The experiment was interrupted");
    }
    assertOriginalSettings();

    Files.move(folder.resolve("out"), folder.resolve("first"));
    try (RunningJvm ab = commands.start(underLoad("--runs=1000"))) {
      ab.awaitError("block 2 of");
    }
    service.awaitError("switched to " + ORIGINAL + " by the loss of ab");
    assertOriginalSettings();
  }

  @Test
  void aSecondTestIsRefusedAndSetEndsTheFirst() throws Exception {
    try (RunningJvm ab = commands.start(underLoad("--runs=1000"))) {
      ab.awaitError("block 1 of");
      assertThat(commands.run(underLoad()).stderr()).contains("another A/B test is running");

      assertThat(commands.run("set", "" + service.pid(), "stall=1s").stdout())
          .contains("now: " + ORIGINAL.replace("500ms", "1s"), "ended the A/B test");

      Outcome outcome = ab.finish();
      assertThat(outcome.status()).isOne();
      assertThat(outcome.stderr()).contains("the service has ended this A/B test");
    }
    assertThat(commands.run("status", "" + service.pid()).stdout())
        .contains(ORIGINAL.replace("500ms", "1s"));
  }

  @Test
  void mistakesAreNamedAndChangeNothing() throws Exception {
    assertThat(commands.run(ab()).stderr()).contains("--pid needs either --load");
    assertThat(commands.run(underLoad("--arm=record=x")).stderr()).contains("record in the arm");
    assertThat(commands.run("ab", "--per-site", "true").stderr())
        .contains("--per-site needs --pid");
    Outcome failed = commands.run(ab("--load", "exit 7"));

    assertThat(failed.status()).isOne();
    assertThat(failed.stderr()).contains("baseline failed: the load ended with status 7");
    assertOriginalSettings();

    commands.run("set", "" + service.pid(), "lock=jdk").assertSuccess();
    assertThat(commands.run(underLoad("--arm=handoff=fifo")).stderr())
        .contains("write lock=mcs,handoff=fifo");
  }

  private String[] underLoad(String... more) {
    List<String> load = List.of("--load", ask, "--metric=f=figure (\\S+)", "--higher-is-better=f");
    return ab(Stream.concat(load.stream(), Stream.of(more)).toArray(String[]::new));
  }

  private String[] ab(String... more) {
    Stream<String> common =
        Stream.of("ab", "--pid=" + service.pid(), "--pause=1ms", "--seed=3", "--out=out");
    return Stream.concat(common, Stream.of(more)).toArray(String[]::new);
  }

  private void assertOriginalSettings() throws Exception {
    assertThat(commands.run("status", "" + service.pid()).stdout())
        .startsWith("settings: " + ORIGINAL + "\nfixed: ");
  }

  private JsonNode json(String file) throws IOException {
    return new ObjectMapper().readTree(folder.resolve(file).toFile());
  }
}
