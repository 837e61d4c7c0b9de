package io.queuelock.cli.internal.findings;

import io.queuelock.cli.internal.events.CallStack;
import io.queuelock.cli.internal.events.Measure;
import io.queuelock.cli.internal.profile.Profile;
import io.queuelock.cli.internal.profile.Site;
import io.queuelock.common.internal.recording.CodeNames;
import io.queuelock.common.internal.recording.WaitKinds;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Names the option that may help a lock whose holds are short, and the command that tests it. */
final class Remedies {
  private static final String LIVE_TEST =
      "java -jar queuelock.jar ab --pid PID --arm %s --load COMMAND (start the service with -javaagent:queuelock.jar=control=on)";
  private static final String RESTART_TEST = "java -jar queuelock.jar ab --arm %s -- COMMAND";

  private Remedies() {}

  static String ofFairLock() {
    return "Make it unfair, or try fair=relax, which lets running threads go first and starves none: "
        + LIVE_TEST.formatted("lock=mcs,fair=relax")
        + ".";
  }

  /** Returns null if no option reaches the lock, or none is likely to help it. */
  static @Nullable String ofShortHolds(Site site, Profile profile) {
    CallStack stack = site.samples().mainStack();
    if (site.isFair()) {
      return profile.ranWith("fair=relax") && !site.algorithms().contains("jdk")
          ? null
          : ofFairLock();
    }
    if (!site.isTimedByAgent() && stack.topMethod().startsWith(CodeNames.SYNCHRONIZED_COLLECTION)) {
      return rewriting("jdk-collections", "this wrapper");
    }
    if (!site.isTimedByAgent()
        && site.kind().equals(WaitKinds.LOCK)
        && stack.goesThrough(
            name -> name.matches("java\\.util\\.concurrent\\.\\S*(Queue|Deque)"))) {
      return rewriting("jdk-queues", "this queue of the JDK's");
    }
    if (!site.kind().equals(WaitKinds.MONITOR)
        || !(site.isTimedByAgent() || CodeNames.isApplication(stack.topMethod()))) {
      return null;
    }
    boolean queued =
        Objects.requireNonNullElse(site.total(Measure.QUEUED_TIME), 0L) >= site.waitNanos() / 2;
    return (queued
            ? "It has a queue already. To measure what that gains: "
            : "A queue lock gains most in this case. Try lock=mcs: ")
        + LIVE_TEST.formatted("lock=mcs")
        + ".";
  }

  /** Tells that the lock is of a kind that the agent never takes over. */
  static boolean isBeyondOptions(Site site) {
    boolean reentrant =
        String.valueOf(site.samples().lockClass())
            .startsWith("java.util.concurrent.locks.ReentrantLock");
    return !site.isTimedByAgent() && !reentrant;
  }

  private static String rewriting(String choice, String what) {
    String option = "rewrite=monitors:locks:" + choice;
    return "Try %s, which gives %s a queue lock: %s."
        .formatted(option, what, RESTART_TEST.formatted(option));
  }
}
