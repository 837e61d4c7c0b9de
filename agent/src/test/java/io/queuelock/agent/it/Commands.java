package io.queuelock.agent.it;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;

/** Runs the jar's commands in a folder. */
record Commands(Path folder) {
  RunningJvm start(String... words) throws IOException {
    return Jvm.on(Jdk.current(), folder)
        .flags("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-jar", Jvm.agentJar().toString())
        .timeLimit(Duration.ofMinutes(2))
        .launch(words);
  }

  Outcome run(String... words) throws IOException, InterruptedException {
    try (RunningJvm command = start(words)) {
      return command.finish();
    }
  }
}
