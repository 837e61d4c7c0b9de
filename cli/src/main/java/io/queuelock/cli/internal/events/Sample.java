package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import org.jspecify.annotations.Nullable;

/**
 * One wait of which the details are known.
 *
 * @param span the part of it that counts
 * @param identityHash the locked object's, which the agent's events give; 0 if unknown
 * @param address what the JVM's events give instead; 0 if unknown
 * @param length of the whole wait; 0 if unknown
 * @param weight how many such waits it stands for
 */
public record Sample(
    String site,
    Span span,
    @Nullable String thread,
    @Nullable String lockClass,
    long identityHash,
    long address,
    CallStack stack,
    long length,
    double weight) {
  public Sample(
      String site,
      Span span,
      @Nullable String thread,
      @Nullable String lockClass,
      long identityHash,
      long address,
      CallStack stack) {
    this(site, span, thread, lockClass, identityHash, address, stack, span.nanos(), 1);
  }

  public long waitNanos() {
    return weight == 1 ? span.nanos() : Math.round(span.nanos() * weight);
  }

  /** Tells that it was picked from many waits, which are missing. */
  public boolean isEstimate() {
    return weight != 1 || (length == 0 && span.nanos() > 0);
  }

  Sample within(Span bounds) {
    return new Sample(
        site, span.within(bounds), thread, lockClass, identityHash, address, stack, length, weight);
  }

  Sample with(CallStack frames) {
    return new Sample(site, span, thread, lockClass, identityHash, address, frames, length, weight);
  }

  Sample named(String name) {
    return new Sample(name, span, thread, lockClass, identityHash, address, stack, length, weight);
  }

  /** A profiler writes one event for each {@code interval} of waiting, and each that is longer. */
  Sample sampledEvery(long interval) {
    double times = Math.max(1, interval / (double) Math.max(1, length));
    return new Sample(site, span, thread, lockClass, identityHash, address, stack, length, times);
  }
}
