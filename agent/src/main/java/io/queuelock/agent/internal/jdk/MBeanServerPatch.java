package io.queuelock.agent.internal.jdk;

import io.queuelock.agent.internal.bridge.QueueLockHooks;
import java.lang.management.ManagementFactory;
import javax.management.MBeanServerFactory;

/**
 * Tells the agent when something else has made the platform's MBean server. Making it would start
 * {@code java.util.logging} before the application can choose its log manager.
 */
public final class MBeanServerPatch {
  private MBeanServerPatch() {}

  public static JdkPatch create() {
    return new ResultPatch(
        ManagementFactory.class,
        "getPlatformMBeanServer(",
        QueueLockHooks.class,
        "usingMBeanServer",
        "(Ljava/lang/Object;)V");
  }

  /** If an earlier agent has made the server, this runs the hook that came too late for it. */
  public static void catchUp() {
    if (!MBeanServerFactory.findMBeanServer(null).isEmpty()) {
      ManagementFactory.getPlatformMBeanServer();
    }
  }
}
