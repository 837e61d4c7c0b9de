package io.queuelock.cli.internal.ab;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.cli.internal.compare.Arm;
import io.queuelock.common.internal.control.AgentStatus;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class SiteSearchTest {
  @Test
  void theHottestSitesComeFirstWithoutTheSmallOrUnnameable() {
    Map<String, Long> waits =
        Map.of("A.a:1", 300L, "B.b:2", 600L, "C.c:3", 5L, "D.a b:4", 900L, "E.e:5", 100L);

    assertThat(SiteSearch.hottestOf(waits, 9)).containsExactly("B.b:2", "A.a:1", "E.e:5");
    assertThat(SiteSearch.hottestOf(waits, 1)).containsExactly("B.b:2");
  }

  @Test
  void eachArmOfTheScreeningQueuesAtOneSite() {
    Plan screening = search("lock=mcs,wait=spin", "lock=clh,wait=spin").screening(List.of("A.a:1"));

    assertThat(screening.arms())
        .extracting(Arm::changes)
        .containsExactly(
            "lock=jdk", "lock=jdk,wait=spin,site.A.a:1=mcs", "lock=jdk,wait=spin,site.A.a:1=clh");
  }

  @Test
  void armsThatARuleCannotExpressAreRefused() {
    assertThatThrownBy(() -> search("wait=spin")).hasMessageContaining("needs an algorithm");
    assertThatThrownBy(() -> search("lock=mcs", "lock=clh,wait=spin"))
        .hasMessageContaining("may differ only in lock");
  }

  @Test
  void theConfigFileGivesWhatWasTested(@TempDir Path folder) throws Exception {
    List<String> status =
        new AgentStatus(
                "lock=clh,patience=2ms,site.Old=tas,site.A.a:1@Pool=jdk",
                null,
                "include=app.*,record=/run.jfr,log=warn",
                "1",
                "Java")
            .lines();

    Path file =
        search("lock=mcs,wait=spin")
            .writeConfig(
                List.of("site.A.a:1=mcs"),
                AgentStatus.parse(status).locking(),
                new ResultFolder(folder));

    assertThat(Files.readAllLines(file))
        .filteredOn(line -> !line.startsWith("#"))
        .containsExactlyInAnyOrder(
            "lock=jdk",
            "wait=spin",
            "patience=2ms",
            "include=app.*",
            "site.A.a:1@Pool=jdk",
            "site.A.a:1=mcs");
  }

  private static SiteSearch search(String... arms) {
    return new SiteSearch(
        new Plan(
            Arms.live(List.of(arms)),
            List.of(),
            "true",
            new Plan.Length(1, null, null),
            0,
            1,
            Duration.ZERO,
            Duration.ZERO));
  }
}
