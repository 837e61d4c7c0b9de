/** Streams recordings into totals, with each wait counted once. */
@NullMarked
package io.queuelock.jfr.internal.read;

import org.jspecify.annotations.NullMarked;
