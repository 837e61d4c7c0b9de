/** Compares runs and recordings, and says how sure each difference is. */
@NullMarked
package io.queuelock.cli.internal.compare;

import org.jspecify.annotations.NullMarked;
