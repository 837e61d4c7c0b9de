/** Ranks the lock sites of a recording by time waited. */
@NullMarked
package io.queuelock.examples.waits;

import org.jspecify.annotations.NullMarked;
