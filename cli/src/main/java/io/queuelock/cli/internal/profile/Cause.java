package io.queuelock.cli.internal.profile;

import io.queuelock.cli.internal.events.Activity;
import io.queuelock.cli.internal.events.CallStack;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A part of a site's waiting, and what the holder did in it.
 *
 * @param holder the frame that had the lock
 * @param through the sites of the locks by which the waiting passed to this holder, nearest first
 * @param holdNanos the mean length of such holds, weighted by their waiting; 0 if unknown
 * @param isLong whether each hold is known to have been long, and not one of many brief ones
 */
public record Cause(
    String holder,
    Activity activity,
    CallStack stack,
    List<String> through,
    long waitNanos,
    long holdNanos,
    boolean isLong) {
  Cause scaledBy(double factor) {
    return new Cause(
        holder, activity, stack, through, Math.round(waitNanos * factor), holdNanos, isLong);
  }

  /** Merges those that have one holder and activity, under the heaviest stack. Heaviest first. */
  public static List<Cause> merged(List<Cause> heaviestFirst) {
    Map<List<Object>, Cause> merged = new LinkedHashMap<>();
    for (Cause cause : heaviestFirst) {
      merged.merge(
          List.of(cause.holder, cause.activity),
          cause,
          (first, more) ->
              new Cause(
                  first.holder,
                  first.activity,
                  first.stack,
                  first.through,
                  first.waitNanos + more.waitNanos,
                  first.holdNanos,
                  first.isLong));
    }
    return merged.values().stream()
        .sorted(Comparator.comparingLong(Cause::waitNanos).reversed())
        .toList();
  }
}
