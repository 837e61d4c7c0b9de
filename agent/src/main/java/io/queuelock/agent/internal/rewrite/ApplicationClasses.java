package io.queuelock.agent.internal.rewrite;

import java.util.function.Predicate;

/**
 * Accepts the loaded classes that {@link LockTransformer} would take for rewriting.
 *
 * @param names accepts the dotted names that the options include
 */
public record ApplicationClasses(Predicate<String> names) implements Predicate<Class<?>> {
  @Override
  public boolean test(Class<?> type) {
    return !ProtectedClasses.contains(type) && names.test(type.getName());
  }
}
