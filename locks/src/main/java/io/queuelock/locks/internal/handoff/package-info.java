/** Layer 2: who gets the lock next, and who is waiting for it. */
@NullMarked
package io.queuelock.locks.internal.handoff;

import org.jspecify.annotations.NullMarked;
