/** The JFR event types. Their names and fields are public surface; the classes are not. */
@NullMarked
package io.queuelock.jfr.internal.event;

import org.jspecify.annotations.NullMarked;
