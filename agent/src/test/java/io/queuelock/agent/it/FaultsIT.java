package io.queuelock.agent.it;

import static net.bytebuddy.matcher.ElementMatchers.nameStartsWith;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.queuelock.locks.Algorithm;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import net.bytebuddy.ByteBuddy;
import net.bytebuddy.asm.Advice;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import programs.faults.Appearance;
import programs.faults.FullHeap;
import programs.faults.HalfRewritten;
import programs.faults.LoaderLocks;
import programs.faults.ManyTimeouts;
import programs.faults.OddThreads;
import programs.faults.OneCarrier;
import programs.faults.Overflow;
import programs.faults.ParkThrows;
import programs.faults.Serialized;
import programs.faults.Stopped;
import programs.faults.TimedOutWaits;

/** Errors, odd threads and odd hosts. JDKs, algorithms and handoffs are taken in turn. */
@Tag("wide")
class FaultsIT {
  /** Turns a wait that only {@code stall} would end into a hang. */
  private static final String NO_STALL = ",stall=1h";

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  /** An overflow may lose a gate's head, which costs those behind it one {@code stall}. */
  @ParameterizedTest
  @CsvSource({
    "17, mcs, adaptive, -Xint, monitor interrupted free held long",
    "25, hemlock, fifo, -Xint, monitor free held",
    "17, ticket, fifo, -Xmixed, warm monitor free held",
    "25, clh, adaptive, -Xmixed, warm monitor interrupted free held",
    "17, anderson, fifo, -Xint, monitor free held",
    "25, ttas, adaptive, -Xmixed, warm monitor free held"
  })
  void stackOverflowAtEveryDepth(int jdk, String lock, String handoff, String mode, String steps)
      throws Exception {
    Jvm jvm = on(jdk).agent(options(lock, handoff) + ",stall=100ms").flags(mode);
    assertThat(passes(jvm, Overflow.class, steps.split(" ")).stderr())
        .as("a class was loaded on a full stack")
        .doesNotContain("java.lang.instrument");
  }

  @ParameterizedTest
  @CsvSource({
    "17, mcs, adaptive, first, ''",
    "17, ticket, adaptive, late, ''",
    "17, clh, fifo, late, ',record=full.jfr'",
    "17, anderson, adaptive, first, ''",
    "17, ttas, fifo, late, ''",
    "25, mcs, adaptive, first, ''",
    "21, clh, fifo, late, ''"
  })
  void fullHeap(int jdk, String lock, String handoff, String when, String more) throws Exception {
    Jvm jvm = on(jdk).agent(options(lock, handoff) + NO_STALL + more);
    passes(jvm.flags("-Xmx16m", "-XX:+UseSerialGC"), FullHeap.class, when);
  }

  @ParameterizedTest
  @CsvSource({
    "17, mcs, adaptive",
    "25, hemlock, fifo",
    "17, clh, fifo",
    "25, anderson, adaptive",
    "17, ttas, fifo"
  })
  void oddThreads(int jdk, String lock, String handoff) throws Exception {
    Jvm jvm = on(jdk).agent(options(lock, handoff) + NO_STALL);
    passes(jvm.flags("--add-opens=java.base/java.lang=ALL-UNNAMED"), OddThreads.class);
  }

  @ParameterizedTest
  @EnumSource
  void millionsOfTimeoutsUnderOneHolder(Algorithm lock) throws Exception {
    String handoff = lock.ordinal() % 2 == 0 ? "adaptive" : "fifo";
    Jvm jvm = Jvm.on(Jdk.current(), folder).agent(options(lock.name(), handoff));
    passes(jvm.flags("-Xmx16m", "-XX:+UseSerialGC"), ManyTimeouts.class);
  }

  @ParameterizedTest
  @CsvSource({"mcs, adaptive", "ticket, fifo", "anderson, fifo", "ttas, adaptive"})
  void errorFromPark(String lock, String handoff) throws Exception {
    new ByteBuddy()
        .redefine(LockSupport.class)
        .visit(Advice.to(RefuseToPark.class).on(nameStartsWith("park")))
        .make()
        .saveIn(folder.toFile());
    Jvm jvm = Jvm.on(Jdk.current(), folder).agent(options(lock, handoff) + NO_STALL);
    passes(jvm.flags("--patch-module=java.base=" + folder), ParkThrows.class);
  }

  /** Later JDKs have no {@code Thread.stop}. */
  @ParameterizedTest
  @EnumSource
  void stoppedWaiters(Algorithm lock) throws Exception {
    String handoff = lock.ordinal() % 2 == 0 ? "fifo" : "adaptive";
    passes(on(17).agent(options(lock.name(), handoff) + NO_STALL), Stopped.class);
  }

  @ParameterizedTest
  @CsvSource({"17, hemlock, adaptive", "25, mcs, fifo", "17, anderson, adaptive", "25, ttas, fifo"})
  void classLoadingLocksAsFirstContention(int jdk, String lock, String handoff) throws Exception {
    passes(on(jdk).agent(options(lock, handoff) + NO_STALL), LoaderLocks.class);
  }

  @ParameterizedTest
  @CsvSource({"17, clh, adaptive", "25, tas, fifo", "17, ttas, adaptive", "25, anderson, fifo"})
  void monitorsSharedWithExcludedClass(int jdk, String lock, String handoff) throws Exception {
    String options = options(lock, handoff) + NO_STALL + ",exclude=programs.faults.Excluded";
    passes(on(jdk).agent(options), HalfRewritten.class);
  }

  @OnSeveralJdks
  void serializationInBothDirections(Jdk jdk) throws Exception {
    passes(Jvm.on(jdk, folder), Serialized.class, "write", "plain");
    passes(Jvm.on(jdk, folder).agent(""), Serialized.class, "read", "plain", "write", "queued");
    passes(Jvm.on(jdk, folder), Serialized.class, "read", "queued");
  }

  @ParameterizedTest
  @CsvSource({"17, tas", "25, ticket", "25, ttas", "17, anderson"})
  void locksAndModulesLookTheSame(int jdk, String lock) throws Exception {
    assertThat(passes(on(jdk).agent("lock=" + lock), Appearance.class).stdout())
        .isEqualTo(passes(on(jdk), Appearance.class).stdout());
  }

  @ParameterizedTest
  @CsvSource({
    "mcs, adaptive, park, monitor lock crowd",
    "ticket, adaptive, spin, monitor lock sleep",
    "hemlock, fifo, spin, monitor sleep crowd",
    "anderson, adaptive, park, monitor lock crowd",
    "ttas, fifo, spin, monitor sleep"
  })
  void oneCarrier(String lock, String handoff, String wait, String steps) throws Exception {
    Jvm jvm =
        on(25)
            .agent(options(lock, handoff) + NO_STALL + ",wait=" + wait)
            .flags(
                "-Xmx160m",
                // If C2 lags, C1's larger frames fill this heap, even without the agent.
                "-Xbatch",
                "-Djdk.virtualThreadScheduler.parallelism=1",
                "-Djdk.virtualThreadScheduler.maxPoolSize=1");
    passes(jvm, OneCarrier.class, steps.split(" "));
  }

  @Test
  void aVirtualThreadIsNotLeftPinnedByAWaitThatTimedOut() throws Exception {
    Jvm jvm = on(25).agent("").flags("--add-opens=java.base/java.lang=ALL-UNNAMED");
    assertThat(jvm.run(TimedOutWaits.class).assertSuccess().stdout())
        .contains("waited=true wrong=0\n");
  }

  private Jvm on(int feature) {
    Optional<Jdk> jdk = Jdk.all().stream().filter(it -> it.feature() == feature).findFirst();
    assumeTrue(jdk.isPresent(), "JDK " + feature + " is for the wide tests");
    return Jvm.on(jdk.orElseThrow(), folder).flags(Jvm.QUEUE_ALWAYS);
  }

  private static String options(String lock, String handoff) {
    return "lock=" + lock + ",handoff=" + handoff;
  }

  /** A warning would mean that some class was left as it was, and so was not tested. */
  private static Outcome passes(Jvm jvm, Class<?> program, String... arguments) throws Exception {
    Outcome outcome = jvm.run(program, arguments).assertSuccess();
    assertThat(outcome.stdout()).as("%s", outcome).isNotEmpty();
    assertThat(outcome.stderr()).doesNotContain("[queuelock] warn", "[queuelock] error");
    return outcome;
  }

  static final class RefuseToPark {
    private RefuseToPark() {}

    @Advice.OnMethodEnter
    static void enter() {
      if (Thread.currentThread().getName().equals("nonblocking")) {
        throw new UnknownError("blocking call");
      }
    }
  }
}
