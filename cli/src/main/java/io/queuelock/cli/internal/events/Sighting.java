package io.queuelock.cli.internal.events;

import io.queuelock.cli.internal.files.Span;
import io.queuelock.common.internal.recording.WaitKinds;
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
    String byClass =
        event.getBoolean("onMonitor") ? WaitKinds.MONITOR : WaitKinds.ofBlocker(lockClass);
    String frame = Fields.text(event, "holderFrame", "");
    long holderId = event.getLong("holderId");
    return new Sighting(
        new Sample(
            Fields.site(event),
            Fields.spanBefore(event, "waitTime"),
            Fields.text(event, "waiter", Fields.UNNAMED),
            lockClass.isEmpty() ? null : lockClass,
            0,
            0,
            CallStack.parse(Fields.text(event, "frames", ""))),
        Fields.text(event, "kind", byClass == null ? WaitKinds.LOCK : byClass),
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

  /** Only a wait's first sighting has its stack. */
  Sighting after(Sighting earlier, boolean sameHolder) {
    Sample whole =
        new Sample(
            sample.site(),
            sample.span(),
            sample.thread(),
            sample.lockClass(),
            0,
            0,
            earlier.sample.stack());
    return new Sighting(whole, kind, threadId, counted, waiting, holder, sameHolder);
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
