package io.queuelock.agent.internal.jdk;

import io.queuelock.agent.internal.bridge.QueueLockSync;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.AbstractQueuedLongSynchronizer;
import java.util.concurrent.locks.AbstractQueuedSynchronizer;
import java.util.concurrent.locks.ReentrantLock;
import java.util.concurrent.locks.ReentrantReadWriteLock;
import org.objectweb.asm.Type;

/** The patches that put the agent into the slow paths of the JDK's locks. It needs all of them. */
public final class LockPatches {
  private static final String TURN = "hasQueuedPredecessors";

  private LockPatches() {}

  public static List<JdkPatch> all() {
    Class<?> aqs = AbstractQueuedSynchronizer.class;
    Class<?> fairLock = QueueLockSync.of(new ReentrantLock(true)).getClass();
    Class<?> fairReadWrite = QueueLockSync.of(new ReentrantReadWriteLock(true)).getClass();
    Class<?> fairSemaphore = QueueLockSync.of(new Semaphore(0, true)).getClass();
    Class<?> anyLock = fairLock.getSuperclass();
    return List.of(
        new SynchronizerPatch(aqs, Type.INT_TYPE),
        new SynchronizerPatch(AbstractQueuedLongSynchronizer.class, Type.LONG_TYPE),
        // Under fair=relax, a running thread may go ahead of the first waiter.
        calls(
            fairLock,
            aqs,
            Map.of("initialTryLock>hasQueuedThreads", TURN, "tryAcquire>" + TURN, TURN)),
        calls(fairSemaphore, aqs, Map.of("tryAcquireShared>" + TURN, TURN)),
        calls(
            fairReadWrite,
            fairReadWrite.getSuperclass().getSuperclass(),
            Map.of("readerShouldBlock>" + TURN, TURN, "writerShouldBlock>" + TURN, TURN)),
        // Under strict order, a thread that arrives waits behind those in the agent's queue.
        calls(
            anyLock,
            anyLock,
            callsOf("initialTryLock", "lock", "lockInterruptibly", "tryLockNanos")),
        calls(
            aqs, aqs, callsOf("tryAcquire", "acquire", "acquireInterruptibly", "tryAcquireNanos")),
        calls(
            ReentrantLock.class,
            aqs,
            Map.of(
                "hasQueuedThreads>hasQueuedThreads", "hasQueuedThreads",
                "hasQueuedThread>isQueued", "isQueued",
                "getQueueLength>getQueueLength", "getQueueLength",
                "getQueuedThreads>getQueuedThreads", "getQueuedThreads")));
  }

  private static JdkPatch calls(Class<?> target, Class<?> receiver, Map<String, String> hooks) {
    return new CallPatch(target, SynchronizerPatch.HOOKS, receiver, hooks, hooks.size());
  }

  private static Map<String, String> callsOf(String callee, String... callers) {
    Map<String, String> hooks = new HashMap<>();
    for (String caller : callers) {
      hooks.put(caller + '>' + callee, callee);
    }
    return hooks;
  }
}
