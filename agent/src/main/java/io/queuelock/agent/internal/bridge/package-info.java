/**
 * What rewritten code links against.
 *
 * <p>The build moves this package to {@code java.util.concurrent.locks}, and the agent defines it
 * in {@code java.base} at start-up. Every class loader delegates {@code java.*} and every module
 * reads {@code java.base}, so no host needs a flag. Classes here may therefore name only each other
 * and {@code java.base}, and have no nested classes.
 */
@NullMarked
package io.queuelock.agent.internal.bridge;

import org.jspecify.annotations.NullMarked;
