package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import programs.LockIsUntouched;
import programs.ReflectedModifiers;
import programs.hosts.Intercepts;

/** Real libraries that look into locks and methods see what they see without the agent. */
class LibrariesIT {
  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  @OnSeveralJdks
  void ehcacheWeighsALockAndKryoWritesIt(Jdk jdk) throws Exception {
    assertThat(
            sameOutput(
                jdk,
                LockIsUntouched.class,
                "ehcache",
                "slf4j-api",
                "kryo",
                "minlog",
                "objenesis",
                "reflectasm"))
        .contains("Ehcache kept 200", "Kryo wrote");
  }

  @OnSeveralJdks
  void springAdvisesASynchronizedMethod(Jdk jdk) throws Exception {
    assertThat(
            sameOutput(
                jdk,
                ReflectedModifiers.class,
                "spring-aop",
                "spring-core",
                "spring-beans",
                "spring-jcl",
                "aspectjweaver"))
        .contains("advised deposit", "static synchronized")
        .doesNotContain("advised peek");
  }

  @Test
  void byteBuddyReplacesTheBodyOfALoadedSynchronizedMethod() throws Exception {
    assertThat(sameOutput(Jdk.current(), Intercepts.class, "byte-buddy-1", "byte-buddy-agent"))
        .contains("intercepted");
  }

  private String sameOutput(Jdk jdk, Class<?> program, String... artifacts) throws Exception {
    Path[] jars =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(Path::of)
            .filter(jar -> Stream.of(artifacts).anyMatch(jar.getFileName().toString()::startsWith))
            .toArray(Path[]::new);
    String[] opens = {
      "--add-opens=java.base/java.util.concurrent.locks=ALL-UNNAMED",
      "--add-opens=java.base/java.lang=ALL-UNNAMED"
    };
    String without =
        Jvm.on(jdk, folder).flags(opens).classPath(jars).run(program).assertSuccess().stdout();
    Outcome with =
        Jvm.on(jdk, folder).agent("").flags(opens).classPath(jars).run(program).assertSuccess();
    assertThat(with.stdout()).isEqualTo(without);
    return without;
  }
}
