package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import jdk.jfr.Configuration;
import jdk.jfr.consumer.RecordingFile;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import programs.profile.DefaultSettings;
import programs.profile.EveryEvent;

/** The JDK's own tools take the agent's events and its template. */
class JfrToolsIT {
  private static final Path TEMPLATE = Path.of("..", "queuelock.jfc");

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @Test
  void theTemplateIntroducesItself() throws Exception {
    Configuration template = Configuration.create(TEMPLATE);
    assertThat(template.getLabel()).isEqualTo("queuelock");
    assertThat(template.getDescription()).isNotBlank();
    assertThat(template.getContents()).contains("version=\"2.0\"");
  }

  @Test
  void theTemplateHasEverySettingOfTheCodeAtItsDefault() throws Exception {
    Outcome code = Jvm.on(Jdk.current(), folder).agent("").run(DefaultSettings.class);
    assertThat(Configuration.create(TEMPLATE).getSettings().entrySet())
        .map(setting -> setting.getKey() + "=" + setting.getValue())
        .containsExactlyInAnyOrderElementsOf(code.assertSuccess().stdout().lines().toList());
  }

  @OnSeveralJdks
  void theTemplateRecordsEveryEventBesideTheJdks(Jdk jdk) throws Exception {
    Files.copy(TEMPLATE, folder.resolve("queuelock.jfc"));
    Outcome outcome =
        Jvm.on(jdk, folder)
            .flags(Jvm.CONTROL)
            .agent("")
            .flags(
                "-XX:StartFlightRecording:settings=default,settings=queuelock.jfc,filename=r.jfr")
            .run(EveryEvent.class)
            .assertSuccess();
    assertThat(outcome.stdout() + outcome.stderr()).doesNotContainIgnoringCase("warning");
    Path file = folder.resolve("r.jfr");
    assertThat(RecordingFile.readAllEvents(file).stream().map(e -> e.getEventType().getName()))
        .containsAll(Recorded.EVENT_NAMES)
        .contains("jdk.JVMInformation");

    String printed = jdk.jfr(folder, "print", "--categories", "queuelock", "r.jfr");
    assertThat(printed).contains(Recorded.EVENT_NAMES).contains("Contested.enterMonitor:");
    if (jdk.feature() >= 21) {
      assertThat(jdk.jfr(folder, "view", "--width", "400", "queuelock.HolderStatistics", "r.jfr"))
          .contains("Holder Site", "EveryEvent.causeAll:");
    }
  }

  @OnSeveralJdks
  void aStreamDeliversEveryEvent(Jdk jdk) throws Exception {
    String[] names = Recorded.EVENT_NAMES.toArray(String[]::new);
    Outcome outcome =
        Jvm.on(jdk, folder)
            .flags(Jvm.CONTROL)
            .agent("")
            .run(EveryEvent.class, names)
            .assertSuccess();
    assertThat(outcome.stdout().lines()).containsExactly(names);
  }
}
