/** The queue lock that takes over a {@code ReentrantLock}. */
@NullMarked
package io.queuelock.agent.internal.lock;

import org.jspecify.annotations.NullMarked;
