/**
 * Starts the agent. {@code AgentMain} is the way in, and {@code Agent} wires the packages below
 * together.
 */
@NullMarked
package io.queuelock.agent.internal;

import org.jspecify.annotations.NullMarked;
