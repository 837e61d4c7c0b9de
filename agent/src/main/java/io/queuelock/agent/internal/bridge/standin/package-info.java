/**
 * Compile-time stand-ins for JDK types that only {@code java.base} may name. The build rewrites
 * each reference to the real type, and leaves these classes out of the jar.
 */
@NullMarked
package io.queuelock.agent.internal.bridge.standin;

import org.jspecify.annotations.NullMarked;
