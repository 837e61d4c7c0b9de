/** What the writing side and the reading side must call by the same names. */
@NullMarked
package io.queuelock.jfr.internal.names;

import org.jspecify.annotations.NullMarked;
