package io.queuelock.jfr.internal.read;

/**
 * The part of a profile that was recorded under one set of settings, however often it came back.
 *
 * @param profile the waits that began under it, with the recordings of the whole
 */
public record Configuration(String settings, long durationNanos, Profile profile) {}
