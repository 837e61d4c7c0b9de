package io.queuelock.agent.internal.gate;

import java.lang.ref.WeakReference;
import java.util.concurrent.atomic.AtomicInteger;

/** Names a thread with a small number, and does not keep it alive. */
final class ThreadToken extends WeakReference<Thread> {
  private static final AtomicInteger LAST_ID = new AtomicInteger();
  private static final ThreadLocal<ThreadToken> CURRENT = new ThreadLocal<>();

  final int id = LAST_ID.incrementAndGet();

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
