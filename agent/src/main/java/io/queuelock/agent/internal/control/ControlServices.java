package io.queuelock.agent.internal.control;

import io.queuelock.jfr.internal.measure.SiteTotals;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** What {@code control=on} adds: the commands' way in, and the MBeans. */
public final class ControlServices {
  private final Controls controls;
  private final SiteTotals totals;
  private final Logger log;

  /** Null in a JVM that lacks the module java.management. */
  private final @Nullable MBeans mbeans;

  public ControlServices(Controls controls, SiteTotals totals, Logger log) {
    this.controls = controls;
    this.totals = totals;
    this.log = log;
    mbeans =
        ModuleLayer.boot().findModule("java.management").isPresent()
            ? new MBeans(controls, totals, log)
            : null;
  }

  /** Takes the platform's MBean server, once there is one. */
  public @Nullable Consumer<Object> mbeans() {
    return mbeans;
  }

  public void start() {
    ControlServer.launch(controls, totals, log);
    if (mbeans == null) {
      log.info("There are no MBeans, since this JVM lacks the module java.management.");
    } else {
      mbeans.keepCurrent();
    }
  }
}
