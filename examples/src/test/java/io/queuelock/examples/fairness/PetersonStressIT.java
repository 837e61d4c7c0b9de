package io.queuelock.examples.fairness;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openjdk.jcstress.Main;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.DiskReadCollector;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;

/**
 * Runs {@link PetersonStress} through jcstress's command line, briefly. {@code scripts/stress} sets
 * {@code stress.millis}, which also brings in jcstress's compiler mixes.
 */
@EnabledIf(value = "enoughCores", disabledReason = "each of the two actors needs a core")
@Tag("wide")
class PetersonStressIT {
  private static final Integer LONG_MILLIS = Integer.getInteger("stress.millis");

  /**
   * Short strides, since a fork ends only between them and the broken variant's samples are slow.
   */
  private static final String BRIEFLY =
      "-sc false -jvmArgs -XX:+UseSerialGC -strideSize 32 -strideCount 4";

  private static Collection<TestResult> briefForks;

  static boolean enoughCores() {
    return Runtime.getRuntime().availableProcessors() > 1;
  }

  /** One run serves both variants, because jcstress takes seconds to probe the JVM. */
  @BeforeAll
  static void runBriefly(@TempDir Path folder) throws Exception {
    briefForks = jcstress(folder, PetersonStress.class, 400, BRIEFLY);
  }

  @Test
  void excludes(@TempDir Path folder) throws Exception {
    List<TestResult> forks = briefForksOf(PetersonStress.Correct.class);
    if (LONG_MILLIS != null) {
      forks.addAll(jcstress(folder, PetersonStress.Correct.class, LONG_MILLIS, "-fsm 1"));
    }

    for (TestResult fork : forks) {
      assertThat(fork.grading().failureMessages).as("under %s", fork.getConfig().jvmArgs).isEmpty();
    }
    long samples = forks.stream().mapToLong(TestResult::getTotalCount).sum();
    System.out.printf("jcstress: Peterson's lock, %d forks, %d samples%n", forks.size(), samples);
  }

  @Test
  void catchesALoadThatRunsAheadOfTheStore() {
    for (TestResult fork : briefForksOf(PetersonStress.EarlyLoad.class)) {
      assertThat(fork.grading().failureMessages).anyMatch(failure -> failure.contains("1, 1"));
    }
  }

  private static List<TestResult> briefForksOf(Class<?> test) {
    List<TestResult> forks = new ArrayList<>(briefForks);
    forks.removeIf(fork -> !fork.getName().equals(test.getCanonicalName()));
    assertThat(forks).as("forks of %s", test).isNotEmpty();
    return forks;
  }

  /** Returns the forks, each of which took samples and ended normally, whatever its outcomes. */
  private static Collection<TestResult> jcstress(
      Path folder, Class<?> test, int millis, String options) throws Exception {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-cp", System.getProperty("java.class.path"), Main.class.getName()));
    command.addAll(List.of("-t", test.getCanonicalName(), "-time", "" + millis));
    command.addAll(List.of(("-c 2 -f 1 -iters 1 -af NONE -pth false " + options).split(" ")));
    Path log = folder.resolve("jcstress.log");
    Process run =
        new ProcessBuilder(command)
            .directory(folder.toFile())
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      boolean ended = run.waitFor(600_000 + 100L * millis, TimeUnit.MILLISECONDS);
      assertThat(ended).as("jcstress ends:%n%s", Files.readString(log)).isTrue();
    } finally {
      run.descendants().forEach(ProcessHandle::destroyForcibly);
      run.destroyForcibly();
    }
    Collection<TestResult> forks = savedResults(folder);
    assertThat(forks)
        .as(Files.readString(log))
        .isNotEmpty()
        .allMatch(fork -> fork.status() == Status.NORMAL && fork.getTotalCount() > 0);
    return forks;
  }

  private static Collection<TestResult> savedResults(Path folder) throws Exception {
    InProcessCollector results = new InProcessCollector();
    try (DirectoryStream<Path> files = Files.newDirectoryStream(folder, "*.bin.gz")) {
      for (Path file : files) {
        DiskReadCollector reader = new DiskReadCollector(file.toString(), results);
        reader.dump();
        reader.close();
      }
    }
    return results.getTestResults();
  }
}
