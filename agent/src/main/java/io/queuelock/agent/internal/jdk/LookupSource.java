package io.queuelock.agent.internal.jdk;

import java.lang.invoke.MethodHandles;
import java.util.function.Supplier;

/** Defined in a loader of its own, and gives out that loader's access rights. */
public final class LookupSource implements Supplier<MethodHandles.Lookup> {
  @Override
  public MethodHandles.Lookup get() {
    return MethodHandles.lookup();
  }
}
