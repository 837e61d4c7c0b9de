package io.queuelock.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.examples.load.LoadCommand;
import io.queuelock.locks.Algorithm;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Locale;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ShopUnderAgentIT {
  @TempDir Path home;
  @TempDir Path results;

  @ParameterizedTest
  @EnumSource(names = {"MCS", "TICKET"})
  @Timeout(120)
  void answersCorrectlyAndRecordsItsWaits(Algorithm lock) throws Exception {
    String algorithm = lock.name().toLowerCase(Locale.ROOT);
    Path recording = results.resolve("shop.jfr");
    String options = "lock=" + algorithm + ",record=" + recording;
    try (ShopProcess shop = new ShopProcess(options, home, results.resolve("shop.log"))) {
      StringWriter output = new StringWriter();
      PrintWriter out = new PrintWriter(output);
      int status = LoadCommand.run(out, out, "--requests=600", "--seconds=60", shop.awaitUrl());
      assertThat(status).as("%s%n%s", output, shop.output()).isZero();
      assertThat(output.toString()).contains("requests: 600", "checks: passed");

      status =
          LoadCommand.run(
              out, out, "--route=import", "--requests=32", "--seconds=60", shop.awaitUrl());
      assertThat(status).as("%s%n%s", output, shop.output()).isZero();

      shop.stop();
      assertThat(shop.output()).contains("shop stopped").doesNotContain("Exception", "SEVERE");
    }

    assertThat(home).isEmptyDirectory();
    assertThat(csvReport(recording).lines().map(row -> row.split(",")[0]))
        .anyMatch(site -> site.contains("ProductCache.get:"))
        .anyMatch(site -> site.contains("Checkout.<init>:"));
    assertThat(RecordingFile.readAllEvents(recording))
        .filteredOn(event -> event.getEventType().getName().equals("queuelock.Acquire"))
        .extracting(event -> event.getString("algorithm"))
        .containsOnly(algorithm);
  }

  private static String csvReport(Path recording) throws Exception {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String jar = System.getProperty("agent.jar");
    Process report =
        new ProcessBuilder(java, "-jar", jar, "report", "--format=csv", recording.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(report.getInputStream().readAllBytes(), UTF_8);
    assertThat(report.waitFor()).as(output).isZero();
    return output;
  }
}
