package io.queuelock.agent.internal.bridge;

import java.lang.reflect.Method;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The agent's side of {@link QueueLockHooks}, whose methods give the contracts. */
public abstract class QueueLockRuntime {

  /** This is returned in place of a token, to say that the entry needs {@link #enter}. */
  public static final Object SLOW = new Object();

  private static volatile @Nullable QueueLockRuntime installed;

  /** Must precede the first use of {@link QueueLockHooks}, which keeps what it finds. */
  public static void install(QueueLockRuntime runtime) {
    installed = runtime;
  }

  public static QueueLockRuntime installed() {
    return Objects.requireNonNull(installed, "queuelock's runtime is not installed");
  }

  /** Tells whether this entry is one of those that the tuner hears of. */
  public abstract boolean isCounted(int switchNumber);

  /** Returns the token of an entry that is not counted, or else {@link #SLOW}. */
  public abstract @Nullable Object enterQuickly(Object monitor, String site);

  public abstract @Nullable Object enter(
      Object monitor, String site, int switchNumber, boolean counted);

  public abstract void entered(Object token);

  /** Returns false, having done nothing, if the exit needs {@link #exit}. */
  public abstract boolean exitQuickly(Object token);

  public abstract void exit(Object monitor, Object token);

  public abstract @Nullable Object beforeWait(Object monitor, String site, int switchNumber);

  public abstract void created(Object lock, String site, int switchNumber);

  public abstract void usingJfr();

  public abstract void usingMBeanServer(Object server);

  public abstract void restoreModifiers(ClassLoader loader, Method[] declared);

  public abstract byte[] afterTransformer(byte[] result, Class<?> redefined, byte[] input);

  public abstract void describeQueued(Object info, QueueLockBlockedOnMonitor sleep);

  public abstract void shareOwners(@Nullable Object[] infos);
}
