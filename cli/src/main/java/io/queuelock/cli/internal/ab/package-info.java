/** Runs a program with and without the agent, for the {@code ab} command. */
@NullMarked
package io.queuelock.cli.internal.ab;

import org.jspecify.annotations.NullMarked;
