/** Layer 3: owner, hold count, conditions and queries. */
@NullMarked
package io.queuelock.locks.internal.reentrant;

import org.jspecify.annotations.NullMarked;
