package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.time.Duration;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.Contention;

class HarnessIT {
  @Test
  void hangFailsWithAThreadDumpAndLeavesNoProcess(@TempDir Path folder) throws Exception {
    Jvm jvm = Jvm.on(Jdk.current(), folder).timeLimit(Duration.ofSeconds(2));
    long pid;
    try (RunningJvm child = jvm.start(Contention.class)) {
      pid = child.pid();
      assertThatThrownBy(() -> child.awaitOutput("never printed"))
          .hasMessageContainingAll("time limit passed", "Full thread dump");
    }
    assertThat(ProcessHandle.of(pid)).isEmpty();
  }
}
