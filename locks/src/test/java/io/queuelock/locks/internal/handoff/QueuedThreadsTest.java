package io.queuelock.locks.internal.handoff;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.internal.waiting.Waiter;
import java.lang.ref.WeakReference;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import org.junit.jupiter.api.Test;

class QueuedThreadsTest {
  @Test
  void waitersThatLeaveNewestFirstLeaveNoChainToWalk() {
    QueuedThreads threads = new QueuedThreads();
    Deque<QueuedThreads.Entry> entries = new ArrayDeque<>();
    for (int count = 0; count < 100; count++) {
      entries.push(new QueuedThreads.Entry(new Waiter()));
      threads.add(entries.peek());
    }
    WeakReference<Object> oldest = new WeakReference<>(entries.peekLast());
    while (!entries.isEmpty()) {
      entries.peek().leave();
      entries.pop().unlinkThoseThatLeft();
    }

    assertThat(threads.isEmpty()).isTrue();
    System.gc();
    assertThat(oldest.get()).isNull();
    assertThat(threads.addTo(new ArrayList<>())).isEmpty();
  }
}
