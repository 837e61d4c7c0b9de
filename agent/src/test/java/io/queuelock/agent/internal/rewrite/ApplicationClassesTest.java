package io.queuelock.agent.internal.rewrite;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.jfr.internal.record.FileRecording;
import io.queuelock.locks.Algorithm;
import java.sql.Driver;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import programs.Counters;
import programs.Hello;

class ApplicationClassesTest {
  @Test
  void followsTheOptions() {
    assertThat(new ApplicationClasses("programs.Hello"::equals))
        .accepts(Hello.class)
        .rejects(Counters.class);
  }

  @Test
  void leavesOutTheJdkInEachOfItsLoadersAndEveryModuleOfTheAgent() {
    Class<?> inApplicationLoader = ToolProvider.getSystemJavaCompiler().getClass();
    assertThat(new ApplicationClasses(name -> true))
        .rejects(String.class, Driver.class, inApplicationLoader)
        .rejects(LockTransformer.class, FileRecording.class, Algorithm.class);
  }
}
