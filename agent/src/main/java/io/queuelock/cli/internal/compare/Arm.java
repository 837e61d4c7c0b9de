package io.queuelock.cli.internal.compare;

import org.jspecify.annotations.Nullable;

/**
 * One way to run the program. The first arm is the baseline, which has no agent.
 *
 * @param agentFlag the exact {@code -javaagent} word to adopt
 */
public record Arm(String name, @Nullable String agentFlag) {}
