package io.queuelock.jfr.internal.read;

import org.jspecify.annotations.Nullable;

/**
 * One wait of which the details are known.
 *
 * @param object what tells the locked object from others; 0 if nothing does
 */
record Sample(
    String site,
    Span span,
    @Nullable String thread,
    @Nullable String lockClass,
    long object,
    CallStack stack) {
  Sample within(Span bounds) {
    return new Sample(site, span.within(bounds), thread, lockClass, object, stack);
  }
}
