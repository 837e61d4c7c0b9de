package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import programs.faults.DeepRecursion;
import programs.faults.Mended;
import programs.faults.Undeployed;
import programs.hosts.JavaLangOnly;

/** A program cannot tell the agent by its stack, its copies, its pools or its heap. */
@Tag("wide")
class UnnoticedIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"-Xint", "-XX:TieredStopAtLevel=1", "-XX:-TieredCompilation"})
  void recursionGoesNearlyAsDeep(String tier) throws Exception {
    Jvm jvm = Jvm.on(Jdk.current(), folder).flags("-Xbatch", tier);
    Map<String, Long> plain = Recorded.measurements(jvm.run(DeepRecursion.class));
    Map<String, Long> rewritten =
        Recorded.measurements(jvm.agent("queue=always").run(DeepRecursion.class));

    for (String kind : List.of("small", "large", "block", "indirect", "mutual")) {
      assertThat(rewritten.get(kind)).as(kind).isGreaterThan(plain.get(kind) * 2 / 3);
    }
    // A cycle through another class cannot be seen while this one loads, as the limits say.
    assertThat(rewritten.get("across")).isGreaterThan(plain.get("across") / 2);
  }

  @Test
  void awaitEndsInAPoolThatIsStopping() throws Exception {
    Jvm.on(Jdk.newest(), folder).agent("").run(Mended.class, "pool").assertSuccess();
  }

  @ParameterizedTest
  @ValueSource(strings = {"lock=mcs", "lock=jdk"})
  void aLockAndItsConditionThatAreCopiedFieldByFieldWork(String options) throws Exception {
    Jvm.on(Jdk.current(), folder)
        .agent(options)
        .flags("--add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED")
        .run(Mended.class, "copy")
        .assertSuccess();
  }

  @Test
  void anOverflowSkipsNoUnlock() throws Exception {
    Jvm.on(Jdk.current(), folder)
        .agent("")
        .flags("-Xint")
        .run(Mended.class, "guards")
        .assertSuccess();
  }

  @Test
  void aLoaderThatAdmitsOnlyJavaLangFindsTheHooks() throws Exception {
    Jvm.on(Jdk.current(), folder).agent("").run(JavaLangOnly.class).assertSuccess();
  }

  @ParameterizedTest
  @CsvSource({"scripts, control=on", "plugin, record=r.jfr"})
  void classesThatAreThrownAwayLeaveNothing(String use, String options) throws Exception {
    Jvm.on(Jdk.current(), folder).agent(options).run(Undeployed.class, use).assertSuccess();
  }
}
