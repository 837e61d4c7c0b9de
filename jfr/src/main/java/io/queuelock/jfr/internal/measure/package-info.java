/** Times waits and handoffs, from outside the locks. It needs no part of JFR. */
@NullMarked
package io.queuelock.jfr.internal.measure;

import org.jspecify.annotations.NullMarked;
