/**
 * Holds the lock algorithms, one to a file.
 *
 * <p>Atomic steps use field updaters. A {@code VarHandle} call links on first use, which needs heap
 * and stack, and a failure there would strand a node that is already in the queue.
 */
@NullMarked
package io.queuelock.locks.internal.algorithm;

import org.jspecify.annotations.NullMarked;
