/** How a thread waits: the one spin, yield and park policy that every layer shares. */
@NullMarked
package io.queuelock.locks.internal.waiting;

import org.jspecify.annotations.NullMarked;
