package io.queuelock.examples;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.examples.load.LoadCommand;
import io.queuelock.examples.waits.WaitRanking;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShopUnderAgentIT {
  @TempDir Path home;
  @TempDir Path results;

  @ParameterizedTest
  @ValueSource(strings = {"clh", "mcs", "hemlock", "ticket", "tas"})
  @Timeout(120)
  void answersCorrectlyAndRecordsItsWaits(String algorithm) throws Exception {
    Path recording = results.resolve("shop.jfr");
    String options = "lock=" + algorithm + ",record=" + recording;
    try (ShopProcess shop = new ShopProcess(options, home, results.resolve("shop.log"))) {
      StringWriter output = new StringWriter();
      PrintWriter out = new PrintWriter(output);
      int status = LoadCommand.run(out, out, "--requests=600", "--seconds=60", shop.awaitUrl());
      assertThat(status).as("%s%n%s", output, shop.output()).isZero();
      assertThat(output.toString()).contains("requests: 600", "checks: passed");

      shop.stop();
      assertThat(shop.output()).contains("shop stopped").doesNotContain("Exception", "SEVERE");
    }

    assertThat(home).isEmptyDirectory();
    List<WaitRanking.Site> sites = WaitRanking.rank(recording);
    assertThat(sites)
        .extracting(WaitRanking.Site::name)
        .anyMatch(site -> site.contains("ProductCache.get:"))
        .anyMatch(site -> site.contains("Checkout.<init>:"));
    assertThat(RecordingFile.readAllEvents(recording))
        .filteredOn(event -> event.getEventType().getName().equals("queuelock.Acquire"))
        .extracting(event -> event.getString("algorithm"))
        .containsOnly(algorithm);
  }
}
