/** Draws findings from a profile, and writes it as text, JSON, CSV or collapsed stacks. */
@NullMarked
package io.queuelock.jfr.internal.report;

import org.jspecify.annotations.NullMarked;
