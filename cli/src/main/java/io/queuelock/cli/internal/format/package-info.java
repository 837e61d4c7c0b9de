/** Writes a profile as text, JSON, CSV or collapsed stacks. */
@NullMarked
package io.queuelock.cli.internal.format;

import org.jspecify.annotations.NullMarked;
