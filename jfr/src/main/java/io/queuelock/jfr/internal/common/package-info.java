/** What the writing side and the reading side must agree on. */
@NullMarked
package io.queuelock.jfr.internal.common;

import org.jspecify.annotations.NullMarked;
