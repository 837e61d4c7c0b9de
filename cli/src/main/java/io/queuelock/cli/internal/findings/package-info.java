/** Reads a profile as an engineer would, and says what to change. */
@NullMarked
package io.queuelock.cli.internal.findings;

import org.jspecify.annotations.NullMarked;
