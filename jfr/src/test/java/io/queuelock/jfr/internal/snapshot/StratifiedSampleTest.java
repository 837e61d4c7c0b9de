package io.queuelock.jfr.internal.snapshot;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class StratifiedSampleTest {
  private final List<ThreadState> threads = new ArrayList<>();

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5, 6, 7, 8})
  void howeverManyWaitTheStacksAreBoundedAndTheWeightsAddUp(int seed) {
    Random random = new Random(seed);
    int locks = 1 << seed;
    for (int index = 0; index < 3000; index++) {
      add(Thread.State.BLOCKED, 1 + random.nextInt(locks), 1 + random.nextInt(3000));
    }

    List<ThreadState> sample = StratifiedSample.of(threads, Set.of(), random);

    assertThat(sample)
        .hasSizeLessThanOrEqualTo(StratifiedSample.MOST_STACKS)
        .doesNotHaveDuplicates();
    assertThat(sample.stream().mapToDouble(it -> it.weight).sum()).isCloseTo(3000, within(1e-6));
  }

  @Test
  void idleThreadsCrowdOutNeitherWaitersNorTheirChainOfOwners() {
    for (int index = 0; index < 3000; index++) {
      add(Thread.State.WAITING, index, -1);
    }
    ThreadState middle = add(Thread.State.BLOCKED, 2, 77);
    for (int index = 0; index < 5; index++) {
      add(Thread.State.BLOCKED, 1, middle.id);
    }

    List<ThreadState> sample = StratifiedSample.of(threads, Set.of(99L), new Random(1));

    assertThat(sample)
        .filteredOn(it -> it.is(Thread.State.BLOCKED))
        .hasSize(6)
        .allMatch(it -> it.weight == 1);
    assertThat(sample).extracting(it -> it.id).contains(77L, 99L);
  }

  private ThreadState add(Thread.State state, int lockId, long ownerId) {
    ThreadState thread = new ThreadState(Thread.currentThread(), threads.size() + 1, false);
    thread.state = state.name();
    thread.lockId = lockId;
    thread.ownerId = ownerId;
    threads.add(thread);
    return thread;
  }
}
