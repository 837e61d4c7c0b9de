package io.queuelock.cli.internal.compare;

import org.jspecify.annotations.Nullable;

/**
 * One way to run the program. The first arm is the baseline.
 *
 * @param agentFlag the exact {@code -javaagent} word to adopt, for a program that is restarted
 * @param changes what {@code set} takes, for a JVM that is switched while it runs
 */
public record Arm(String name, @Nullable String agentFlag, @Nullable String changes) {
  public Arm(String name, @Nullable String agentFlag) {
    this(name, agentFlag, null);
  }
}
