package io.queuelock.locks.internal.handoff;

import io.queuelock.locks.internal.algorithm.QueueAlgorithm;
import io.queuelock.locks.internal.waiting.Waiter;
import java.util.concurrent.atomic.AtomicIntegerFieldUpdater;
import org.jspecify.annotations.Nullable;

/**
 * The waiters that joined one lock's queue under the same settings, and their algorithm.
 *
 * <p>A generation is <i>due</i> once all earlier ones are empty, and only then may it supply the
 * head. So a switch never makes two heads, and lets no waiter pass one that came before it.
 *
 * <p>{@code members} counts the waiters, plus one until a later generation replaces this one, plus
 * one until it is due. Nobody can join at zero, so just one thread sees it fall there, and that
 * thread makes the next generation due.
 */
final class Generation {
  private static final AtomicIntegerFieldUpdater<Generation> MEMBERS =
      AtomicIntegerFieldUpdater.newUpdater(Generation.class, "members");

  final LockSettings settings;
  final QueueAlgorithm<Object> algorithm;

  private volatile int members;
  private volatile boolean due;

  /**
   * Has the algorithm's lock, and waits for {@code due}. Each side writes, then reads the other.
   */
  private volatile @Nullable Waiter first;

  /** Plain. It is written before a decrement of {@code members}, and read after the last. */
  private @Nullable Generation next;

  @SuppressWarnings("unchecked") // Every node goes back to the algorithm that it came from.
  Generation(LockSettings settings, boolean due) {
    this.settings = settings;
    this.due = due;
    algorithm = (QueueAlgorithm<Object>) QueueAlgorithm.of(settings.algorithm());
    members = due ? 1 : 2;
  }

  /** Returns false if this generation is over. */
  boolean tryEnter() {
    for (int seen = members; seen > 0; seen = members) {
      if (MEMBERS.compareAndSet(this, seen, seen + 1)) {
        return true;
      }
    }
    return false;
  }

  /** Asked by the holder of the algorithm's lock. After a false, it is woken when that changes. */
  boolean isDueFor(Waiter waiter) {
    if (!due) {
      first = waiter;
    }
    return due;
  }

  /** Called once, by the thread that installed the successor. */
  void replaceBy(Generation successor) {
    next = successor;
    exit();
  }

  void exit() {
    Generation ending = this;
    while (MEMBERS.decrementAndGet(ending) == 0 && ending.next != null) {
      Generation successor = ending.next;
      // A thread on a condition can refer to this one for days, and must not keep all later ones.
      ending.next = null;
      successor.due = true;
      Waiter.wake(successor.first);
      successor.first = null;
      ending = successor;
    }
  }
}
