/** What takes over a {@code ReentrantLock}: a queue lock, or under {@code lock=jdk} a timer. */
@NullMarked
package io.queuelock.agent.internal.lock;

import org.jspecify.annotations.NullMarked;
