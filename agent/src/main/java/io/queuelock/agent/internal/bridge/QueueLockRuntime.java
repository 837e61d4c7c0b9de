package io.queuelock.agent.internal.bridge;

import java.lang.reflect.Member;
import java.util.Objects;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** The agent's side of {@link QueueLockHooks}, whose methods give the contracts. */
public abstract class QueueLockRuntime {
  /** The receipt of an entry that needs no further hook. */
  public static final Object PASSED = new Object();

  private static volatile @Nullable QueueLockRuntime installed;

  /** Must precede the first use of {@link QueueLockHooks}, which keeps what it finds. */
  public static void install(QueueLockRuntime runtime) {
    installed = runtime;
  }

  static QueueLockRuntime installed() {
    return Objects.requireNonNull(installed, "queuelock's runtime is not installed");
  }

  protected abstract Object enter(Object monitor, String site);

  protected abstract void entered(Object receipt);

  /** Returns whether to time the thread's way to its next gate. */
  protected abstract boolean exit(Object monitor, @Nullable Object receipt, String site);

  protected abstract Object beforeWait(Object monitor, String site);

  protected abstract void afterWait(Object receipt);

  protected abstract void notifying(Object monitor, boolean all);

  /** Threads wait for the read-write lock that has this synchronizer. */
  protected abstract void releasingReadWrite(Object synchronizer, String site);

  protected abstract void adopt(ReentrantLock lock, String site);

  protected abstract void adoptInQueue(ReentrantLock lock, String site);

  protected abstract void usingJfr();

  protected abstract void usingMBeanServer(Object server);

  protected abstract int declaredModifiers(Member member);
}
