package io.queuelock.jfr.internal.read;

import org.jspecify.annotations.Nullable;

/**
 * A thread that has a lock.
 *
 * @param frame the application's first frame in it, if that is known
 */
public record Holder(String thread, long threadId, @Nullable String frame) {}
