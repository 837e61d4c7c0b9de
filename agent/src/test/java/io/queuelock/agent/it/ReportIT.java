package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import programs.report.SlowHolder;

class ReportIT {
  @TempDir Path folder;

  @Test
  void reportsWhatTheAgentRecordedWithLibrariesThatTheAgentNeverLoads() throws Exception {
    Jdk jdk = Jdk.current();
    Outcome program =
        Jvm.on(jdk, folder)
            .agent("record=run.jfr")
            .flags("-Xlog:class+load:file=classes.log")
            .run(SlowHolder.class);
    program.assertSuccess();
    assertThat(folder.resolve("classes.log"))
        .content()
        .contains("shaded.asm.")
        .doesNotContain("io.queuelock.cli.", "shaded.picocli.", "shaded.gson.", "shaded.csv.");

    assertThat(queuelock(jdk, "report", "run.jfr", "--html", "run.html").assertSuccess().stdout())
        .contains("1.  programs.report.SlowHolder.hold:")
        .contains("main holder: programs.report.SlowHolder.hold:");
    assertThat(folder.resolve("run.html")).content().contains("SlowHolder.hold:", "echarts");
  }

  @Test
  void comparesRecordingsWithDifferentLabels() throws Exception {
    Jdk jdk = Jdk.current();
    Jvm.on(jdk, folder).agent("record=a.jfr,label=queued").run(SlowHolder.class).assertSuccess();
    Jvm.on(jdk, folder)
        .agent("record=b.jfr,label=control,lock=jdk")
        .run(SlowHolder.class)
        .assertSuccess();

    assertThat(queuelock(jdk, "compare", ".", "--html=both.html").assertSuccess().stdout())
        .contains("the recordings labelled control", "programs.report.SlowHolder.hold:");
    assertThat(folder.resolve("both.html")).content().contains("queuelock comparison", "queued");
  }

  @Test
  void knowsItsVersion() throws Exception {
    assertThat(queuelock(Jdk.current(), "--version").assertSuccess().stdout())
        .isEqualTo("queuelock " + System.getProperty("agent.version") + "\n");
  }

  private Outcome queuelock(Jdk jdk, String... arguments) throws Exception {
    List<String> words = new ArrayList<>(List.of("-jar", Jvm.agentJar().toString()));
    words.addAll(List.of(arguments));
    try (RunningJvm child = Jvm.on(jdk, folder).launch(words.toArray(String[]::new))) {
      return child.finish();
    }
  }
}
