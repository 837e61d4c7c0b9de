/** What takes over a {@code ReentrantLock}: a queue lock, or a timer around the JDK's own. */
@NullMarked
package io.queuelock.agent.internal.lock;

import org.jspecify.annotations.NullMarked;
