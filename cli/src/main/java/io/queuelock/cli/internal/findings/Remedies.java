package io.queuelock.cli.internal.findings;

import io.queuelock.cli.internal.events.CallStack;
import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.events.Recording;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Names the option that may help a lock whose holds are short, and the command that tests it. */
final class Remedies {
  static final String OF_COLLECTOR =
      "Allocate less, remove calls of System.gc, or give the collector more heap or shorter pauses.";
  static final String OF_CPU = "Use less CPU, add cores, or run fewer threads.";

  private static final String RESTART_TEST = "java -jar queuelock.jar ab --arm %s -- COMMAND";

  private Remedies() {}

  static String ofLongHolds(Site site) {
    return site.kind().equals(WaitKinds.SEMAPHORE)
        ? ofBusyLock(site)
        : "No option shortens a hold. Move slow work, such as I/O, out of the lock, or split the lock.";
  }

  static String ofBusyLock(Site site) {
    return site.kind().equals(WaitKinds.SEMAPHORE)
        ? "Add permits, or keep each for less time."
        : "Do less under it, callbacks included, or share it among fewer threads.";
  }

  /** The commands that try some options in the running JVM, without those that it does not need. */
  private static String liveTest(String options, Profile profile) {
    Recording jvm = profile.recordings().get(profile.recordings().size() - 1);
    String pid = jvm.pid() == null ? "PID" : jvm.pid().toString();
    String test =
        "java -jar queuelock.jar ab --pid %s --arm %s --load COMMAND (or --total COMMAND)"
            .formatted(pid, options);
    if (!jvm.hasAgent()) {
      return "java -jar queuelock.jar attach %s, then %s.".formatted(pid, test);
    }
    return jvm.ranWith("control=on")
        ? test + "."
        : "restart with control=on, then %s.".formatted(test.replace("--pid " + pid, "--pid PID"));
  }

  /** Returns null if no option reaches the lock, or none is likely to help it. */
  static @Nullable String ofShortHolds(Site site, Profile profile) {
    CallStack stack = site.mainStack();
    boolean inJdkQueue =
        !site.isTimedByAgent()
            && site.kind().equals(WaitKinds.LOCK)
            && stack.goesThrough(
                name -> name.matches("java\\.util\\.concurrent\\.\\S*(Queue|Deque)"));
    if (site.isFair()) {
      String remedy =
          "The lock is fair. Make it unfair, or try fair=relax, which lets running threads go first and starves none: ";
      if (inJdkQueue) {
        return remedy
            + RESTART_TEST.formatted("rewrite=monitors:locks:jdk-queues,fair=relax")
            + ".";
      }
      return profile.ranWith("fair=relax") && !site.algorithms().contains("jdk")
          ? null
          : remedy + liveTest("lock=mcs,fair=relax", profile);
    }
    if (!site.isTimedByAgent() && stack.topMethod().startsWith(CodeNames.SYNCHRONIZED_COLLECTION)) {
      return rewriting("jdk-collections", "this wrapper");
    }
    if (inJdkQueue) {
      return rewriting("jdk-queues", "this queue of the JDK's");
    }
    if (!site.kind().equals(WaitKinds.MONITOR)
        || !(site.isTimedByAgent() || CodeNames.isApplication(stack.topMethod()))) {
      return null;
    }
    boolean queued =
        Objects.requireNonNullElse(site.total(Measure.QUEUED_TIME), 0L) >= site.waitNanos() / 2;
    return queued
        ? "It has a queue already. To measure what that gains: " + liveTest("lock=mcs", profile)
        : "A queue lock gains most in this case. Try lock=mcs: " + liveTest("lock=mcs", profile);
  }

  private static String rewriting(String choice, String what) {
    String option = "rewrite=monitors:locks:" + choice;
    return "Try %s, which gives %s a queue lock: %s."
        .formatted(option, what, RESTART_TEST.formatted(option));
  }
}
