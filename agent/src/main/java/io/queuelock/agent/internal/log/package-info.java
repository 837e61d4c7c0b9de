/** The agent's log: SLF4J on standard error, sharing nothing with the host's logging. */
@NullMarked
package io.queuelock.agent.internal.log;

import org.jspecify.annotations.NullMarked;
