/** Turns the agent's events and the JVM's into waits, so that each wait counts once. */
@NullMarked
package io.queuelock.cli.internal.events;

import org.jspecify.annotations.NullMarked;
