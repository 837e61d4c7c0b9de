package io.queuelock.jfr.internal.event;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import org.jspecify.annotations.Nullable;

/** Most stacks recur, or share their lower frames, so a chunk has each path from the root once. */
@Name("queuelock.SnapshotFrame")
@Label("Snapshot Frame")
@Description("The top frame of a stack in a snapshot")
@Category("queuelock")
@StackTrace(false)
public final class SnapshotFrameEvent extends Event {
  @Label("Stack")
  @Description("The id of the stack that has this frame on top")
  public long stack;

  @Label("Caller")
  @Description("The id of the stack below this frame, or 0")
  public long caller;

  @Label("Frame")
  @Description("Class, method and line")
  public @Nullable String frame;
}
