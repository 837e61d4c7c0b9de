/** What the writer and the reader of a recording must agree on. */
@NullMarked
package io.queuelock.common.internal.recording;

import org.jspecify.annotations.NullMarked;
