package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * Some or all of a JVM's threads at one instant.
 *
 * @param span the time that it stands for, which ends with that instant
 */
record Snapshot(Span span, List<ThreadSample> threads) {
  Snapshot weighted(ToDoubleFunction<ThreadSample> weight) {
    return new Snapshot(
        span, threads.stream().map(it -> it.weighing(weight.applyAsDouble(it))).toList());
  }
}
