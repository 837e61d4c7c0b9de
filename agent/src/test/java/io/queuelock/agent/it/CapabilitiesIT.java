package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.control.Switchboard;

/** Linux hides most of a process from one that lacks any of its capabilities. */
class CapabilitiesIT {
  @TempDir Path folder;

  @Test
  void theCommandsReachAServiceThatHasACapability() throws Exception {
    assumeTrue(
        System.getProperty("user.name").equals("root")
            && Files.isExecutable(Path.of("/usr/bin/setpriv")),
        "needs root, and setpriv to give up its capabilities");
    try (RunningJvm service =
        Jvm.on(Jdk.current(), folder).agent("control=on").start(Switchboard.class)) {
      service.awaitOutput("ready");
      String pid = "" + service.pid();

      assertThat(withoutCapabilities("set", pid, "lock=jdk")).contains("now: lock=jdk");
      assertThat(withoutCapabilities("top", pid, "--interval=1s", "--count=1"))
          .startsWith("process " + pid);
    }
  }

  private static String withoutCapabilities(String... words) throws Exception {
    List<String> command =
        new ArrayList<>(
            List.of(
                "setpriv",
                "--bounding-set=-all",
                "--inh-caps=-all",
                Jdk.current().tool("java").toString(),
                "-jar",
                Jvm.agentJar().toString()));
    command.addAll(List.of(words));
    try (RunningJvm child =
        new RunningJvm(Jdk.current(), Jvm.process(command), Duration.ofMinutes(1))) {
      return child.finish().assertSuccess().stdout();
    }
  }
}
