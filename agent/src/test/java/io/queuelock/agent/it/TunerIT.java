package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.TurnsHot;

class TunerIT {
  @TempDir Path folder;

  @OnSeveralJdks
  void aSiteThatIsOffGetsItsQueueOnceItTurnsHot(Jdk jdk) throws Exception {
    assertThat(
            Jvm.on(jdk, folder).agent("").run(TurnsHot.class, "platform").assertSuccess().stdout())
        .startsWith("queued");
  }

  @Test
  void soDoesOneOfVirtualThreads() throws Exception {
    assertThat(
            Jvm.on(Hosting.jdk(25), folder)
                .agent("")
                .run(TurnsHot.class, "virtual")
                .assertSuccess()
                .stdout())
        .startsWith("queued");
  }
}
