package io.queuelock.locks.support;

import java.util.function.Predicate;

/** The traits by which a test chooses its locks. */
public enum Locks {
  /** Not the JDK's lock. */
  OURS(recipe -> !recipe.isJdk()),
  ORDERED(Recipe::isOrdered),
  FIFO(Recipe::isFifo),
  ADAPTIVE(recipe -> !recipe.isFifo()),
  PARKING(Recipe::parks);

  private final Predicate<Recipe> trait;

  Locks(Predicate<Recipe> trait) {
    this.trait = trait;
  }

  boolean includes(Recipe recipe) {
    return trait.test(recipe);
  }
}
