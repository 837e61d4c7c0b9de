package io.queuelock.locks.internal.algorithm;

import static org.assertj.core.api.Assertions.assertThat;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.internal.waiting.Waiter;
import io.queuelock.locks.support.Actor;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Which node a thread brings to its next wait. Each test has a new thread, with no spare yet. */
class SpareNodeTest {
  @Test
  void clhAdoptsItsPredecessorsNodeAndLeavesItsOwnToTheNextThread() throws Throwable {
    ClhLock lock = new ClhLock();
    List<Object> first = nodesOf(3, lock);
    List<Object> second = nodesOf(2, lock);

    // Alone at a lock, a thread swaps nodes with it at each turn.
    assertThat(first.get(2)).isSameAs(first.get(0)).isNotSameAs(first.get(1));
    assertThat(second.get(0)).isNotIn(first);
    assertThat(second.get(1)).isSameAs(first.get(2));
  }

  @Test
  void mcsTakesItsOwnNodeFromLockToLock() throws Throwable {
    Actor.start(() -> assertThat(pass(new McsLock())).isSameAs(pass(new McsLock()))).join();
  }

  @ParameterizedTest
  @EnumSource(names = {"CLH", "MCS"})
  void aWaitInsideAnotherGetsANodeOfItsOwn(Algorithm algorithm) throws Throwable {
    Actor.start(
            () -> {
              QueueAlgorithm<Object> outer = lockOf(algorithm);
              pass(outer);
              Object held = hold(outer);
              QueueAlgorithm<Object> inner = lockOf(algorithm);
              for (int round = 0; round < 3; round++) {
                assertThat(pass(inner)).isNotSameAs(held);
              }
              outer.release(held);
            })
        .join();
  }

  @ParameterizedTest
  @EnumSource(names = {"CLH", "MCS"})
  void aNodeWhoseWaitWasGivenUpIsNeverUsedAgain(Algorithm algorithm) throws Throwable {
    Actor.start(
            () -> {
              QueueAlgorithm<Object> lock = lockOf(algorithm);
              Object held = hold(lock);
              Object abandoned = lock.newNode(new Waiter());
              lock.enqueue(abandoned);
              assertThat(lock.poll(abandoned)).isFalse();
              assertThat(lock.cancel(abandoned)).isTrue();
              lock.release(held);
              for (int round = 0; round < 4; round++) {
                assertThat(pass(lock)).isNotSameAs(abandoned);
              }
            })
        .join();
  }

  private static List<Object> nodesOf(int waits, QueueAlgorithm<?> lock) throws Throwable {
    List<Object> nodes = new ArrayList<>();
    Actor.start(
            () -> {
              while (nodes.size() < waits) {
                nodes.add(pass(lock));
              }
            })
        .join();
    return nodes;
  }

  @SuppressWarnings("unchecked")
  private static QueueAlgorithm<Object> lockOf(Algorithm algorithm) {
    return (QueueAlgorithm<Object>) QueueAlgorithm.of(algorithm);
  }

  private static <N> N hold(QueueAlgorithm<N> lock) {
    N node = lock.newNode(new Waiter());
    lock.enqueue(node);
    assertThat(lock.poll(node)).isTrue();
    return node;
  }

  private static <N> N pass(QueueAlgorithm<N> lock) {
    N node = hold(lock);
    lock.release(node);
    return node;
  }
}
