package io.queuelock.locks.internal.algorithm;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.Map;

/**
 * Makes the locks of one algorithm. Each {@code Algorithm} constant registers its factory here, so
 * the layers above can reach it and the public API cannot.
 *
 * <p>Factories are classes because linking method references would slow the agent's start-up, and
 * would load every algorithm where one is used.
 */
public abstract class QueueFactory {
  /** Written only while {@code Algorithm} is initialized, which precedes every use of a name. */
  private static final Map<String, QueueFactory> BY_NAME = new HashMap<>();

  public static QueueFactory named(String name) {
    return requireNonNull(BY_NAME.get(name), name);
  }

  public final void registerAs(String name) {
    BY_NAME.put(name, this);
  }

  /** Returns a new, free lock. */
  public abstract QueueAlgorithm<?> newQueue();
}
