/** Takes snapshots of who waits for whom, and writes them as events. */
@NullMarked
package io.queuelock.jfr.internal.snapshot;

import org.jspecify.annotations.NullMarked;
