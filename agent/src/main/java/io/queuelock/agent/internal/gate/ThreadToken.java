package io.queuelock.agent.internal.gate;

import io.queuelock.agent.internal.bridge.QueueLockThreads;
import java.lang.ref.WeakReference;

/** Leads from a thread's id back to the thread, and does not keep it alive. */
final class ThreadToken extends WeakReference<Thread> {
  private static final ThreadLocal<ThreadToken> CURRENT = new ThreadLocal<>();

  final int id = QueueLockThreads.currentId();

  private ThreadToken() {
    super(Thread.currentThread());
  }

  static ThreadToken current() {
    ThreadToken token = CURRENT.get();
    if (token == null) {
      token = new ThreadToken();
      CURRENT.set(token);
    }
    return token;
  }
}
