package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.jna.Native;
import io.queuelock.locks.Algorithm;
import java.io.File;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import joptsimple.OptionParser;
import org.openjdk.jcstress.Options;
import org.openjdk.jcstress.TestExecutor;
import org.openjdk.jcstress.infra.Status;
import org.openjdk.jcstress.infra.collectors.InProcessCollector;
import org.openjdk.jcstress.infra.collectors.TestResult;
import org.openjdk.jcstress.infra.runners.TestConfig;
import org.openjdk.jcstress.infra.runners.TestList;
import org.openjdk.jcstress.os.AffinityMode;
import org.openjdk.jcstress.os.Scheduler;
import org.openjdk.jcstress.os.SchedulingClass;
import org.openjdk.jcstress.os.topology.Topology;
import org.openjdk.jcstress.vm.CompileMode;
import org.openjdk.jcstress.vm.VMSupport;

/**
 * Runs jcstress forks one at a time. It calls jcstress's executor, because the command line would
 * probe the JVM afresh for each setting of the agent.
 */
final class StressForks {
  private static final int ACTORS = 2;
  private static final Duration HANG = Duration.ofSeconds(90);
  private static final List<String> FIXED_FLAGS =
      List.of("-Xms256m", "-Xmx256m", "-XX:+UseSerialGC", "-XX:-RestrictContended");

  /** Replaces this JVM's class path, where the agent's unshaded classes would hide its jar. */
  private static final String CLASS_PATH =
      Stream.of(StressForks.class, Algorithm.class, Options.class, OptionParser.class, Native.class)
          .map(type -> Jvm.location(type).toString())
          .collect(Collectors.joining(File.pathSeparator));

  /** JVM flags, and jcstress's code for which compiler each actor gets. */
  record Mix(List<String> flags, int compileMode) {
    static final Mix TIERED = new Mix(FIXED_FLAGS, CompileMode.UNIFIED);

    /** Waiters then park without spinning, while the actors still run on two cores. */
    static final Mix ONE_PROCESSOR =
        new Mix(
            Stream.concat(FIXED_FLAGS.stream(), Stream.of("-XX:ActiveProcessorCount=1")).toList(),
            CompileMode.UNIFIED);
  }

  private final Options options;
  private final Scheduler scheduler = new Scheduler(Topology.get(), ACTORS);

  StressForks(int millis) throws IOException {
    // Short strides, since a fork ends only between them and a sample can take a millisecond.
    options =
        new Options(("-c 2 -iters 1 -strideSize 64 -strideCount 8 -time " + millis).split(" "));
    assertThat(options.parse()).as("jcstress accepts its options").isTrue();
  }

  /** Probes the JVM for jcstress's interpreter, C1, C2 and randomised C2 settings. */
  List<Mix> wholeJvmMixes() {
    VMSupport.initFlags(options);
    VMSupport.detectAvailableVMConfigs(false, List.of(), List.of());
    List<Mix> mixes =
        VMSupport.getAvailableVMConfigs().stream()
            .map(config -> new Mix(config.args(), CompileMode.UNIFIED))
            .toList();
    assertThat(mixes).as("JVM settings that jcstress found").isNotEmpty();
    return mixes;
  }

  /** Every pairing of interpreter, C1 and C2 for the two actors. Follows {@link #wholeJvmMixes}. */
  List<Mix> perActorMixes() {
    List<String> flags = new ArrayList<>(FIXED_FLAGS);
    flags.add("-XX:+UnlockDiagnosticVMOptions");
    return Arrays.stream(
            CompileMode.casesFor(ACTORS, VMSupport.c1Available(), VMSupport.c2Available()))
        .mapToObj(mode -> new Mix(flags, mode))
        .toList();
  }

  /** Returns the result of a fork that ended without an error, whatever its outcomes. */
  TestResult run(Class<?> test, Mix mix, String... moreFlags) throws Exception {
    List<String> flags = new ArrayList<>(mix.flags);
    flags.addAll(List.of(moreFlags));
    flags.addAll(List.of("-cp", CLASS_PATH));
    SchedulingClass anywhere = scheduler.scheduleClasses(ACTORS, ACTORS, AffinityMode.NONE).get(0);
    TestConfig config =
        new TestConfig(
            options, TestList.getInfo(test.getName()), 0, flags, mix.compileMode, anywhere);
    InProcessCollector results = new InProcessCollector();
    execute(new TestExecutor(options.verbosity(), results, scheduler), config);

    assertThat(results.getTestResults()).as("results of %s", describe(config)).hasSize(1);
    TestResult result = results.getTestResults().iterator().next();
    assertThat(result.status())
        .as(
            "%s%n%s%n%s%n%s",
            describe(config),
            String.join("\n", result.getMessages()),
            String.join("\n", result.getVmOut()),
            String.join("\n", result.getVmErr()))
        .isEqualTo(Status.NORMAL);
    return result;
  }

  static String describe(TestConfig config) {
    return config.name
        + " "
        + config.jvmArgs.subList(0, config.jvmArgs.lastIndexOf("-cp"))
        + " "
        + CompileMode.description(config.compileMode, config.actorNames).strip();
  }

  /** jcstress's own time limit does not cover the samples that it takes to size its strides. */
  private void execute(TestExecutor executor, TestConfig config) throws Exception {
    List<ProcessHandle> others = ProcessHandle.current().children().toList();
    FutureTask<Void> run = new FutureTask<>(() -> executor.runAll(List.of(config)), null);
    Thread thread = new Thread(run, "jcstress");
    thread.setDaemon(true);
    thread.start();
    try {
      run.get(HANG.toMillis() + 3L * options.getTime(), TimeUnit.MILLISECONDS);
    } catch (TimeoutException hung) {
      StringBuilder threads = new StringBuilder();
      for (ProcessHandle child : ProcessHandle.current().children().toList()) {
        if (!others.contains(child)) {
          threads.append(dumpAndEnd(child));
        }
      }
      thread.join(HANG.toMillis());
      throw new AssertionError("hang in " + describe(config) + "\n" + threads, hung);
    }
  }

  private static String dumpAndEnd(ProcessHandle fork) throws IOException, InterruptedException {
    List<String> jcmd =
        List.of(Jdk.current().tool("jcmd").toString(), "" + fork.pid(), "Thread.print", "-l");
    try (RunningJvm dump = new RunningJvm(Jdk.current(), Jvm.process(jcmd), HANG)) {
      return dump.finish().stdout();
    } finally {
      fork.destroyForcibly();
    }
  }
}
