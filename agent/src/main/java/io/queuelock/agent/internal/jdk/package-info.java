/** What the agent adds to, and changes in, {@code java.base}. */
@NullMarked
package io.queuelock.agent.internal.jdk;

import org.jspecify.annotations.NullMarked;
