package io.queuelock.agent.internal.bridge;

import java.lang.reflect.Member;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The agent's side of {@link QueueLockHooks}, whose methods give the contracts. */
public abstract class QueueLockRuntime {
  private static volatile @Nullable QueueLockRuntime installed;

  /** Read plainly by the hooks, beside a lock's own fences. A late reading loses only blame. */
  static boolean recording;

  public static void setRecording(boolean running) {
    recording = running;
  }

  /** Must precede the first use of {@link QueueLockHooks}, which keeps what it finds. */
  public static void install(QueueLockRuntime runtime) {
    installed = runtime;
  }

  static QueueLockRuntime installed() {
    return Objects.requireNonNull(installed, "queuelock's runtime is not installed");
  }

  protected abstract @Nullable Object enter(Object monitor, String site);

  protected abstract void entered(Object receipt);

  protected abstract void exit(Object monitor, String site);

  protected abstract int beforeWait(Object monitor);

  protected abstract void afterWait(Object monitor, int holds, String site);

  protected abstract void adopt(ReentrantLock lock, String site);

  protected abstract void adoptInQueue(ReentrantLock lock, String site);

  protected abstract int declaredModifiers(Member member);
}
