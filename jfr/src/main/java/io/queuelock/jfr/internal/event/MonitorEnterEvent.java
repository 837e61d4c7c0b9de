package io.queuelock.jfr.internal.event;

import io.queuelock.common.internal.recording.CodeNames;
import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Enabled;
import jdk.jfr.Event;
import jdk.jfr.Label;
import jdk.jfr.MemoryAddress;
import jdk.jfr.Name;
import jdk.jfr.Threshold;
import org.jspecify.annotations.Nullable;

/**
 * Has the name and the fields of the JVM's own event, so that it takes that event's settings, and
 * tools that select by name add the two up. It holds the waiting that the JVM does not see. Only
 * its description says that it is ours: Mission Control sets a type aside if it has a field more.
 */
@Name("jdk.JavaMonitorEnter")
@Label("Java Monitor Blocked")
@Description(CodeNames.WRITTEN_BY_AGENT + ", for a wait in a queue or at an explicit lock")
@Category("Java Application")
@Enabled(false)
@Threshold("20 ms")
public final class MonitorEnterEvent extends Event {
  @Label("Monitor Class")
  public @Nullable Class<?> monitorClass;

  @Label("Previous Monitor Owner")
  public @Nullable Thread previousOwner;

  @Label("Monitor Address")
  @MemoryAddress
  public long address;
}
