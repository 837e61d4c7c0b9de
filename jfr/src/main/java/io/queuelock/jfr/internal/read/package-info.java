/** Streams recordings into totals whose size does not grow with the number of events. */
@NullMarked
package io.queuelock.jfr.internal.read;

import org.jspecify.annotations.NullMarked;
