/** Queue locks behind the standard {@link java.util.concurrent.locks.Lock} interface. */
@NullMarked
package io.queuelock.locks;

import org.jspecify.annotations.NullMarked;
