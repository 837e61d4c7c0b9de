package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.Algorithm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import programs.narrow.RuledSites;

/**
 * A static initializer that fails on a full stack or heap is never run again, so none may be left
 * for the first thread that waits.
 */
class WarmUpIT {
  private static final String INITIALIZING = "Initializing '";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest
  @EnumSource
  void algorithmThatOnlyARuleNames(Algorithm algorithm) throws Exception {
    Files.writeString(folder.resolve("rules"), "site.programs.*=" + algorithm);
    assertThat(initializersRunByContention("lock=jdk,config=rules")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void algorithmThatOnlyMonitorsUse(Algorithm algorithm) throws Exception {
    assertThat(initializersRunByContention("rewrite=monitors,lock=" + algorithm)).isEmpty();
  }

  /** HotSpot adds "(no method)" to the line of a class that has no initializer. */
  private List<String> initializersRunByContention(String options) throws Exception {
    Outcome outcome =
        Jvm.on(Jdk.current(), folder)
            .agent(options + ",handoff=fifo,stall=1h")
            .flags("-Xlog:class+init=info:file=init.log")
            .run(RuledSites.class)
            .assertSuccess();
    assertThat(outcome.stdout()).contains("block queue", "method queue");
    List<String> sinceMain =
        Files.readAllLines(folder.resolve("init.log")).stream()
            .dropWhile(line -> !line.contains(INITIALIZING + "programs/"))
            .toList();
    assertThat(sinceMain).as("the log from the program's first class on").isNotEmpty();
    return sinceMain.stream()
        .filter(
            line ->
                line.matches(
                    ".*" + INITIALIZING + "(io/queuelock/|java/util/concurrent/locks/QueueLock).*"))
        .filter(line -> !line.contains("(no method)"))
        .toList();
  }
}
