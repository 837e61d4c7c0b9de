package io.queuelock.cli.internal.ab;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** Draws the order of the arms in each block. */
public final class Blocks {
  private Blocks() {}

  /**
   * Every second block, at random, begins with the arm that ended the one before. Only an arm that
   * follows itself shows its effect apart from its predecessor's, and a plain shuffle has too few.
   */
  public static <T> List<T> next(List<T> arms, @Nullable T last, Random random) {
    List<T> order = new ArrayList<>(arms);
    Collections.shuffle(order, random);
    if (last != null && random.nextBoolean()) {
      Collections.swap(order, 0, order.indexOf(last));
    }
    return order;
  }
}
