/** Reaching a JVM that is already running, and ending a command in good order. */
@NullMarked
package io.queuelock.cli.internal.process;

import org.jspecify.annotations.NullMarked;
