/** The slow path of the JDK's locks and semaphores: a queue in front, patience, and timing. */
@NullMarked
package io.queuelock.agent.internal.lock;

import org.jspecify.annotations.NullMarked;
