package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import io.queuelock.common.internal.recording.CodeNames;
import jdk.jfr.consumer.RecordedEvent;
import org.jspecify.annotations.Nullable;

/**
 * A thread that was seen in the middle of a wait.
 *
 * @param sample the wait so far
 * @param counted whether the statistics hold the wait
 * @param waiting the threads that wait at the site, if more are known of than were seen
 * @param steady whether the holder was seen more than once, and never another
 */
public record Sighting(
    Sample sample,
    String kind,
    long threadId,
    boolean counted,
    int waiting,
    @Nullable Holder holder,
    boolean steady) {

  static Sighting of(RecordedEvent event) {
    String lockClass = Fields.text(event, "lockClassName", "");
    String kind = event.getBoolean("onMonitor") ? "monitor" : CodeNames.kindOfBlocker(lockClass);
    String frame = Fields.text(event, "holderFrame", "");
    long holderId = event.getLong("holderId");
    return new Sighting(
        new Sample(
            Fields.site(event),
            Fields.spanBefore(event, "waitTime"),
            Fields.text(event, "waiter", Fields.UNNAMED),
            lockClass,
            0,
            0,
            CallStack.NONE),
        kind == null ? "lock" : kind,
        event.getLong("waiterId"),
        event.getBoolean("counted"),
        event.getInt("waiting"),
        holderId == 0
            ? null
            : new Holder(
                Fields.text(event, "holder", Fields.UNNAMED),
                holderId,
                frame.isEmpty() ? null : frame),
        false);
  }

  public Span span() {
    return sample.span();
  }

  Sighting withSteadyHolder() {
    return new Sighting(sample, kind, threadId, counted, waiting, holder, true);
  }

  /** Where the holder was, if it can be blamed for the whole wait. */
  @Nullable String culprit() {
    return steady && holder != null ? holder.frame() : null;
  }

  /**
   * A thread that has a lock.
   *
   * @param frame the application's first frame in it, if that is known
   */
  public record Holder(String thread, long threadId, @Nullable String frame) {}
}
