package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;

/**
 * Recordings that users already have stay readable. The fixture is never recorded anew: a new
 * format gets a file of its own. The expected totals are those that {@code jfr print --json} shows.
 */
class FormatIT {
  private static final Path FIXTURE =
      Jvm.location(FormatIT.class).resolve("recordings/format-1.jfr");
  private static final String PROGRAM = "programs.profile.Contested.";
  private static final String COUNTS =
      "contended timeouts handoffs overtakes bypasses droppedEvents";
  private static final String TIMES = "waitNanos spinNanos parkNanos holdNanos maxNanos p50Nanos";

  @Test
  void theReportHasTheExactFigures() throws Exception {
    JsonNode report = Recorded.report(FIXTURE);
    assertThat(values(report.at("/recordings/0"), "version cores label"))
        .isEqualTo("0.1.0 2 lock=mcs,handoff=adaptive,wait=park");
    assertThat(report.required("sites").size()).isEqualTo(2);

    JsonNode lock = report.at("/sites/0");
    assertThat(values(lock, "site kind")).isEqualTo(PROGRAM + "<init>:9 lock");
    assertThat(values(lock, COUNTS)).isEqualTo("4 1 3 0 0 0");
    assertThat(values(lock, TIMES)).isEqualTo("36501394 384299 35838176 175392 20328678 5373952");
    assertThat(lock.required("distribution").toString())
        .isEqualTo("[[5373952,2],[5636096,1],[20447232,1]]");
    assertThat(holders(lock))
        .containsExactly(PROGRAM + "timeOut:52 20317186", PROGRAM + "holdLock:28 16172716");

    JsonNode monitor = report.at("/sites/1");
    assertThat(values(monitor, "site kind")).isEqualTo(PROGRAM + "enterMonitor:18 monitor");
    assertThat(values(monitor, COUNTS)).isEqualTo("3 0 3 0 0 0");
    assertThat(values(monitor, TIMES)).isEqualTo("15111405 190201 14820013 71656 5214698 5111808");
    assertThat(holders(monitor)).containsExactly(PROGRAM + "holdMonitor:12 15111405");
  }

  /** The JDK's events would tell of the machine that made it. */
  @Test
  void theFixtureHasEveryEventOfTheAgentAndNoOther() throws Exception {
    assertThat(RecordingFile.readAllEvents(FIXTURE))
        .map(event -> event.getEventType().getName())
        .hasSameElementsAs(Recorded.EVENT_NAMES);
  }

  private static List<String> holders(JsonNode site) {
    List<String> holders = new ArrayList<>();
    site.required("holders").forEach(holder -> holders.add(values(holder, "site waitNanos")));
    return holders;
  }

  private static String values(JsonNode node, String names) {
    return String.join(
        " ", Arrays.stream(names.split(" ")).map(name -> node.required(name).asText()).toList());
  }
}
