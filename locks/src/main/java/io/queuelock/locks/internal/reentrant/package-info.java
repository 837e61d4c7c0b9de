/** Layer 3: the library's lock. */
@NullMarked
package io.queuelock.locks.internal.reentrant;

import org.jspecify.annotations.NullMarked;
