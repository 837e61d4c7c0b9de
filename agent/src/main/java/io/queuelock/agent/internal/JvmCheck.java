package io.queuelock.agent.internal;

import io.queuelock.agent.internal.bridge.QueueLockSync;
import io.queuelock.agent.internal.bridge.QueueLockThreads;
import java.util.Set;
import java.util.concurrent.locks.ReentrantLock;
import org.slf4j.Logger;

/**
 * Tries out the JVM's internals that the bridge relies on, before anything is rewritten. A field or
 * method that is missing throws a {@link LinkageError} or an {@link InternalError}.
 */
final class JvmCheck {
  private static final Set<Integer> TESTED_RELEASES = Set.of(17, 21, 25);

  private JvmCheck() {}

  /** Other JVMs keep their monitors differently, and may ignore the bridge's annotations. */
  static void requireHotSpot() {
    require(isHotSpot(), "this JVM is not HotSpot");
  }

  private static boolean isHotSpot() {
    String name = System.getProperty("java.vm.name", "");
    return (name.contains("HotSpot") || name.contains("OpenJDK")) && !name.contains("OpenJ9");
  }

  /** Returns advice that blames the JVM only if it is not one of those that are tested. */
  static String remedyForFailedStart() {
    String jvm = System.getProperty("java.vm.name") + " " + System.getProperty("java.version");
    return isHotSpot() && TESTED_RELEASES.contains(Runtime.version().feature())
        ? jvm
            + " is supported, so the cause is in queuelock or in how it was loaded; log=debug shows where."
        : jvm + " is untested; use HotSpot 17, 21 or 25.";
  }

  /** Follows the installation of the bridge. */
  static void requireInternals() {
    Thread self = Thread.currentThread();
    require(QueueLockThreads.currentId() == self.getId(), "a thread's id is not where it was");
    require(QueueLockThreads.findsInterruptFlag(), "a thread's interrupt flag is not where it was");
    ReentrantLock lock = new ReentrantLock();
    lock.lock();
    try {
      require(
          QueueLockSync.owner(QueueLockSync.of(lock)) == self,
          "ReentrantLock keeps its state in another way");
    } finally {
      lock.unlock();
    }
  }

  static void warnIfUntested(Logger log) {
    int release = Runtime.version().feature();
    if (!TESTED_RELEASES.contains(release)) {
      log.warn(
          "Java {} is untested. The start-up checks passed, so queuelock runs; JDK 17, 21 and 25 are tested.",
          release);
    }
  }

  private static void require(boolean holds, String otherwise) {
    if (!holds) {
      throw new UnsupportedOperationException(otherwise);
    }
  }
}
