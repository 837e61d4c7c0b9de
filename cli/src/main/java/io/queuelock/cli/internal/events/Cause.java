package io.queuelock.cli.internal.events;

import io.queuelock.common.internal.recording.CodeNames;
import java.util.List;
import java.util.stream.Stream;

/**
 * What the thread at the end of a chain of owners was doing.
 *
 * @param holder the frame that had the lock
 * @param through the sites of the locks by which the waiting passed to this holder, nearest first
 * @param isProbable whether the holder was inferred, and not seen holding
 * @param holdNanos the length of such a hold, which only older recordings give; 0 if unknown
 */
public record Cause(
    String holder,
    Activity activity,
    CallStack stack,
    List<String> through,
    boolean isProbable,
    long holdNanos) {
  public static final Cause UNKNOWN = of(CodeNames.UNKNOWN_HOLDER, Activity.UNKNOWN);

  /** The JVM's events do not say where a lock was held. */
  static final Cause NOT_TIMED = of("(not rewritten, or not timed)", Activity.UNKNOWN);

  static final Cause HANDOFF = of(CodeNames.NO_HOLDER, Activity.HANDOFF);

  static Cause of(String holder, Activity activity) {
    return new Cause(holder, activity, CallStack.NONE, List.of(), false, 0);
  }

  /** The same cause, for the threads whose holder waits at {@code site}. */
  Cause behind(String site, boolean probably) {
    List<String> sites = Stream.concat(Stream.of(site), through.stream()).toList();
    return new Cause(holder, activity, stack, sites, isProbable || probably, holdNanos);
  }
}
