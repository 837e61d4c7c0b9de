package io.queuelock.cli.internal.events;

/** The waiting that falls to one holder, thread or stack. */
public record Share<K>(K key, long waitNanos) {}
