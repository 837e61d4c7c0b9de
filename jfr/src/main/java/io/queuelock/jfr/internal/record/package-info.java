/** Turns the locks' waits into JFR events. */
@NullMarked
package io.queuelock.jfr.internal.record;

import org.jspecify.annotations.NullMarked;
