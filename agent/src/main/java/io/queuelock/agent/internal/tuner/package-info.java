/** The one thread that decides which sites are on, and which monitors have a queue. */
@NullMarked
package io.queuelock.agent.internal.tuner;

import org.jspecify.annotations.NullMarked;
