package io.queuelock.jfr.internal.measure;

import io.queuelock.common.internal.recording.Times;
import org.jspecify.annotations.Nullable;

/**
 * Names one lock's holders, looking through {@link Wrappers} to their callers. A hold that ends
 * without a rewritten {@code unlock()}, as in {@code await}, is named by the application's frame.
 * It is guarded as {@link LockProfile} is.
 *
 * <p>That takes a walk of the stack, so walks are spaced out, and brief holds get fewer of them. A
 * hold of a millisecond gets its own name, and a shorter one may get that of a hold before it.
 */
final class HolderNames {
  private static final long SPACING_NANOS = 1_000_000;

  private static final long BRIEF_SPACING_NANOS = 10 * SPACING_NANOS;

  private final Wrappers wrappers;
  private boolean lookedAtLongHold = true;
  private long lookedAt = System.nanoTime() - SPACING_NANOS;
  private @Nullable String wrapperSite;
  private String caller = "";

  HolderNames(Wrappers wrappers) {
    this.wrappers = wrappers;
  }

  /** The calling thread is about to release. Unless it {@code unlocks}, the site is the lock's. */
  @SuppressWarnings("ReferenceEquality") // Sites are constants, and this must be quick.
  String of(String site, boolean unlocks, long now, long heldNanos) {
    boolean isLong = heldNanos >= Times.LONG_HOLD_NANOS;
    if (now - lookedAt >= (isLong || lookedAtLongHold ? SPACING_NANOS : BRIEF_SPACING_NANOS)) {
      lookedAt = now;
      lookedAtLongHold = isLong;
      String found = unlocks ? wrappers.holderAt(site) : wrappers.callerOr(site);
      if (found != site) {
        wrapperSite = site;
        caller = found;
      }
    }
    return site == wrapperSite ? caller : site;
  }
}
