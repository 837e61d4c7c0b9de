package io.queuelock.agent.internal.rewrite;

import java.util.function.Predicate;

/**
 * What to rewrite. Calls of {@code Object.wait} are rewritten along with either kind of monitor.
 *
 * @param classes accepts the dotted names of the classes to rewrite
 * @param monitors whether to rewrite {@code synchronized} blocks
 * @param synchronizedMethods whether to turn {@code synchronized} methods into rewritten blocks
 * @param locks whether to note the lines that make locks and semaphores
 * @param sites accepts the sites of monitors that get their hooks
 */
public record RewriteScope(
    Predicate<String> classes,
    boolean monitors,
    boolean synchronizedMethods,
    boolean locks,
    Predicate<String> sites) {
  /** A scope that takes every site. */
  public RewriteScope(
      Predicate<String> classes, boolean monitors, boolean synchronizedMethods, boolean locks) {
    this(classes, monitors, synchronizedMethods, locks, new EverySite());
  }

  private static final class EverySite implements Predicate<String> {
    @Override
    public boolean test(String site) {
      return true;
    }
  }

  boolean waits() {
    return monitors || synchronizedMethods;
  }
}
