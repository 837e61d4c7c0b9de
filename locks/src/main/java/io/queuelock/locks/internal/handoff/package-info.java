/** Layer 2: the queue in front of a real lock, and the way through it. */
@NullMarked
package io.queuelock.locks.internal.handoff;

import org.jspecify.annotations.NullMarked;
