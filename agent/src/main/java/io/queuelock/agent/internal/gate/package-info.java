/** Layer 4: the queue lock that rewritten code takes before an object's monitor. */
@NullMarked
package io.queuelock.agent.internal.gate;

import org.jspecify.annotations.NullMarked;
