/**
 * The agent's log: SLF4J, with a provider that writes to standard error and shares nothing with the
 * host's logging.
 */
@NullMarked
package io.queuelock.agent.internal.log;

import org.jspecify.annotations.NullMarked;
