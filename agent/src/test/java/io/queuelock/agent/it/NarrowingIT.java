package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.narrow.JdkQueues;
import programs.narrow.RuledSites;

/** Site rules, and the JDK's queues. */
class NarrowingIT {
  @TempDir Path folder;

  @Test
  void eachSiteFollowsItsRule() throws Exception {
    Files.write(
        folder.resolve("rules"),
        List.of(
            "site.programs.narrow.RuledSites = jdk",
            "site.*.narrow.RuledSites.no-such-method = tas",
            "site.programs.narrow.RuledSites.block = ticket",
            "site.programs.narrow.RuledSites.secondLock = clh"));
    Outcome outcome =
        Jvm.on(Jdk.current(), folder)
            .agent("config=rules,handoff=fifo,stall=1h,record=run.jfr")
            .run(RuledSites.class)
            .assertSuccess();

    assertThat(outcome.stdout().lines())
        .containsExactly("block queue", "method jdk", "firstLock jdk", "secondLock queue");
    assertThat(outcome.stderr().lines().filter(line -> line.contains("matched nothing")))
        .singleElement()
        .asString()
        .contains("site.*.narrow.RuledSites.no-such-method", "line 2 of");
    assertThat(RecordingFile.readAllEvents(folder.resolve("run.jfr")))
        .filteredOn(event -> event.getEventType().getName().equals("queuelock.SiteStatistics"))
        .extracting(
            it ->
                it.getString("site").replaceAll(".*\\.|:.*", "") + " " + it.getString("algorithm"))
        .containsOnly("block ticket", "firstLock jdk", "secondLock clh");
  }

  @OnSeveralJdks
  void onlyTheApplicationsQueuesAreTakenOver(Jdk jdk) throws Exception {
    assertThat(queues(jdk, "rewrite=jdk-queues,record=run.jfr"))
        .containsExactly("application:" + " queue".repeat(7), "JDK: jdk", "tasks: 40000");
  }

  @Test
  void queuesAreLeftAloneByDefaultAndForExcludedClasses() throws Exception {
    for (String options : List.of("", "rewrite=jdk-queues,exclude=programs.*")) {
      assertThat(queues(Jdk.current(), options))
          .containsExactly("application:" + " jdk".repeat(7), "JDK: jdk", "tasks: 40000");
    }
  }

  private List<String> queues(Jdk jdk, String options) throws Exception {
    return Jvm.on(jdk, folder)
        .agent(options)
        .flags(
            "--add-opens=java.base/java.util.concurrent=ALL-UNNAMED",
            "--add-opens=java.base/sun.nio.fs=ALL-UNNAMED")
        .run(JdkQueues.class)
        .assertSuccess()
        .stdout()
        .lines()
        .toList();
  }
}
