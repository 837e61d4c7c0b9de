package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.Algorithm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import programs.narrow.RuledSites;

/**
 * A static initializer that fails on a full stack or heap is never run again, so none may be left
 * for the first thread that waits. Nor may a class be left to load: that clears and sets the
 * thread's interrupt flag.
 */
@Tag("wide")
class WarmUpIT {
  private static final String LOCK_CODE =
      "io.queuelock.(agent.internal.(gate|lock)|agent.shaded.locks|jfr.internal.measure)\\W";
  private static final String INITIALIZING = "Initializing '";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest
  @EnumSource
  void algorithmThatOnlyARuleNames(Algorithm algorithm) throws Exception {
    Files.writeString(folder.resolve("rules"), "site.programs.*=" + algorithm);
    assertThat(initializersRunByContention("lock=jdk,config=rules,handoff=fifo")).isEmpty();
  }

  @ParameterizedTest
  @EnumSource
  void algorithmThatOnlyMonitorsUse(Algorithm algorithm) throws Exception {
    assertThat(initializersRunByContention("rewrite=monitors,handoff=fifo,lock=" + algorithm))
        .isEmpty();
  }

  @ParameterizedTest
  @ValueSource(strings = {"off", "on"})
  void adaptiveHandoff(String control) throws Exception {
    assertThat(initializersRunByContention("handoff=adaptive,control=" + control)).isEmpty();
  }

  /** HotSpot adds "(no method)" to the line of a class that has no initializer. */
  private List<String> initializersRunByContention(String options) throws Exception {
    Outcome outcome =
        Jvm.on(Jdk.current(), folder)
            .agent(options + ",stall=1h")
            .flags("-Xlog:class+init,class+load:file=init.log", Jvm.QUEUE_ALWAYS)
            .run(RuledSites.class)
            .assertSuccess();
    assertThat(outcome.stdout()).contains("block queue", "method queue");
    List<String> sinceMain =
        Files.readAllLines(folder.resolve("init.log")).stream()
            .dropWhile(line -> !line.contains(INITIALIZING + "programs/"))
            .toList();
    assertThat(sinceMain).as("the log from the program's first class on").isNotEmpty();
    assertThat(sinceMain).noneMatch(line -> line.matches(".*load *] " + LOCK_CODE + ".*"));
    assertThat(Files.readString(folder.resolve("init.log")))
        .containsPattern("load *] " + LOCK_CODE + "Bypass");
    return sinceMain.stream()
        .filter(
            line ->
                line.matches(
                    ".*" + INITIALIZING + "(io/queuelock/|java/util/concurrent/locks/QueueLock).*"))
        .filter(line -> !line.contains("(no method)"))
        .toList();
  }
}
