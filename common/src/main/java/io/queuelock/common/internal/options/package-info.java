/**
 * The agent's options: where they come from, what they accept, and what a mistake is told.
 *
 * <p>This code runs before {@code main}, so it uses no lambda, stream, regular expression or
 * formatter: the first use of each costs milliseconds.
 */
@NullMarked
package io.queuelock.common.internal.options;

import org.jspecify.annotations.NullMarked;
