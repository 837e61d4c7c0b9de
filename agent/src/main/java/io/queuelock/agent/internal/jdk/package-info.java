/** What the agent adds to, and changes in, the JDK. */
@NullMarked
package io.queuelock.agent.internal.jdk;

import org.jspecify.annotations.NullMarked;
