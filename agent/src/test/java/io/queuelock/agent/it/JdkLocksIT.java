package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import programs.Counters;
import programs.LockQueries;
import programs.WaitNotify;

/** Measuring the JDK's own locks changes nothing that a program computes. */
class JdkLocksIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest(name = "{0} on {1}")
  @MethodSource
  void printsWhatItPrintsWithoutTheAgent(Class<?> program, Jdk jdk) throws Exception {
    String expected = Jvm.on(jdk, folder).run(program).assertSuccess().stdout();
    Outcome outcome = Jvm.on(jdk, folder).agent("lock=jdk,record=run.jfr").run(program);
    assertThat(outcome.assertSuccess().stdout()).isNotEmpty().isEqualTo(expected);
    assertThat(outcome.stderr()).doesNotContain("[queuelock] warn", "[queuelock] error");
    assertThat(Recorded.in(folder.resolve("run.jfr")).named("Configuration").all())
        .anyMatch(event -> event.getLong("monitorSites") + event.getLong("lockSites") > 0);
  }

  /** Takes the JDKs in turn. */
  static Stream<Arguments> printsWhatItPrintsWithoutTheAgent() {
    List<Class<?>> programs = List.of(Counters.class, WaitNotify.class, LockQueries.class);
    return IntStream.range(0, programs.size())
        .mapToObj(i -> Arguments.of(programs.get(i), Jdk.all().get(i % Jdk.all().size())));
  }
}
