package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import org.jspecify.annotations.Nullable;

/**
 * One wait of which the details are known.
 *
 * @param identityHash the locked object's, which the agent's events give; 0 if unknown
 * @param address what the JVM's events give instead; 0 if unknown
 */
public record Sample(
    String site,
    Span span,
    @Nullable String thread,
    @Nullable String lockClass,
    long identityHash,
    long address,
    CallStack stack) {
  Sample within(Span bounds) {
    return new Sample(site, span.within(bounds), thread, lockClass, identityHash, address, stack);
  }
}
