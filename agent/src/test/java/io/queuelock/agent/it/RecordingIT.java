package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import programs.Contention;

/** However a recording begins, it holds the agent's events with no further settings. */
class RecordingIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @OnSeveralJdks
  void recordOption(Jdk jdk) throws Exception {
    Jvm jvm = Jvm.on(jdk, folder).agent("record=run-%p.jfr");
    try (RunningJvm child = jvm.start(Contention.class)) {
      assertThat(child.finish().assertSuccess().stdout()).isEqualTo("ready\nJFR started: true\n");
      assertHasEvents("run-" + child.pid() + ".jfr");
    }
  }

  @OnSeveralJdks
  void startFlightRecordingFlag(Jdk jdk) throws Exception {
    Jvm jvm = Jvm.on(jdk, folder).agent("").flags("-XX:StartFlightRecording:filename=run.jfr");
    jvm.run(Contention.class).assertSuccess();
    assertHasEvents("run.jfr");
  }

  @OnSeveralJdks
  void jcmdInARunningJvm(Jdk jdk) throws Exception {
    try (RunningJvm child = Jvm.on(jdk, folder).agent("").start(Contention.class)) {
      child.awaitOutput("ready");
      assertThat(child.jcmd("JFR.start", "filename=run.jfr", "dumponexit=true"))
          .contains("Started recording");
      child.finish().assertSuccess();
    }
    assertHasEvents("run.jfr");
  }

  @OnSeveralJdks
  void withoutARecordingJfrIsNotStarted(Jdk jdk) throws Exception {
    Outcome outcome = Jvm.on(jdk, folder).agent("").run(Contention.class).assertSuccess();
    assertThat(outcome.stdout()).endsWith("JFR started: false\n");
  }

  private void assertHasEvents(String file) throws IOException {
    assertThat(
            RecordingFile.readAllEvents(folder.resolve(file)).stream()
                .filter(event -> event.getEventType().getName().startsWith("queuelock."))
                .filter(event -> event.hasField("site"))
                .filter(event -> event.getString("site").contains("Contention.main"))
                .map(event -> event.getEventType().getName()))
        .contains("queuelock.Acquire", "queuelock.Handoff", "queuelock.Timeout");
  }
}
