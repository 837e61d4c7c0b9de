package io.queuelock.agent.internal.control;

import io.queuelock.agent.internal.log.FirstFailure;
import io.queuelock.jfr.internal.measure.Daemons;
import io.queuelock.jfr.internal.measure.SiteCounters;
import io.queuelock.jfr.internal.measure.SiteCounters.Count;
import io.queuelock.jfr.internal.measure.SiteTotals;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import javax.management.JMException;
import javax.management.MBeanServer;
import javax.management.ObjectName;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/**
 * Keeps the controls and the heaviest sites in the platform's MBean server, once there is one. As a
 * consumer it takes that server.
 */
public final class MBeans implements Consumer<Object> {
  private static final int MOST_SITES = 100;
  private static final long REFRESH_MILLIS = 1000;
  private static final String DOMAIN = "io.queuelock";

  private record SiteBean(SiteCounters site) implements SiteMXBean {
    @Override
    public long getWaits() {
      return site.get(Count.WAITS);
    }

    @Override
    public double getWaitSeconds() {
      return site.get(Count.WAIT_TIME) / 1e9;
    }

    @Override
    public long getTimeouts() {
      return site.get(Count.TIMEOUTS);
    }

    @Override
    public boolean isEstimated() {
      return site.partial;
    }
  }

  private final ControlBean control;
  private final Logger log;
  private final FirstFailure failures;
  private volatile @Nullable MBeanServer server;

  /** A running application may ask for its MBean server while the agent is only half started. */
  private volatile boolean started;

  /**
   * This flag guards the fields below. No thread waits for it, since registering an MBean runs the
   * application's listeners, which may block.
   */
  private final AtomicBoolean publishing = new AtomicBoolean();

  private final Set<SiteCounters> published = new HashSet<>();
  private boolean controlPublished;

  public MBeans(Controls controls, SiteTotals totals, Logger log) {
    control = new ControlBean(controls, totals);
    this.log = log;
    failures =
        new FirstFailure(
            log,
            "An MBean could not be registered, and queuelock keeps trying. Check the MBean server's listeners");
  }

  /** The first caller finds the MBeans in place. It is the application's thread. */
  @Override
  public void accept(Object platformServer) {
    if (started && server == null) {
      try {
        publishIn((MBeanServer) platformServer);
      } catch (RuntimeException | VirtualMachineError | LinkageError failed) {
        // The MBeans' own thread, which has the agent's rights, tries again.
      } finally {
        server = (MBeanServer) platformServer;
      }
    }
  }

  /** Runs on a thread of its own, since the application's listeners may block it. */
  public void keepCurrent() {
    started = true;
    Daemons.start("queuelock-mbeans", this::refreshForEver);
  }

  private void refreshForEver() {
    while (true) {
      Daemons.pause(REFRESH_MILLIS);
      MBeanServer known = server;
      try {
        if (known != null) {
          publishIn(known);
        }
      } catch (RuntimeException | Error failed) {
        failures.report(failed);
      }
    }
  }

  private void publishIn(MBeanServer target) {
    if (!publishing.compareAndSet(false, true)) {
      return;
    }
    try {
      if (!controlPublished) {
        put(target, "type=Control", control);
        controlPublished = true;
      }
      List<SiteCounters> wanted = control.totals().heaviest().stream().limit(MOST_SITES).toList();

      for (SiteCounters site : List.copyOf(published)) {
        if (!wanted.contains(site)) {
          put(target, keysOf(site), null);
          published.remove(site);
        }
      }
      for (SiteCounters site : wanted) {
        if (!published.contains(site)) {
          put(target, keysOf(site), new SiteBean(site));
          published.add(site);
        }
      }
    } finally {
      publishing.set(false);
    }
  }

  private static String keysOf(SiteCounters site) {

    return "type=Site,kind=" + site.kind.label + ",name=" + ObjectName.quote(site.site);
  }

  /** Registers the MBean, or with null removes it. */
  private void put(MBeanServer target, String keys, @Nullable Object mbean) {
    try {
      ObjectName name = new ObjectName(DOMAIN + ":" + keys);
      if (mbean != null) {
        target.registerMBean(mbean, name);
      } else if (target.isRegistered(name)) {
        target.unregisterMBean(name);
      }
    } catch (JMException refused) {
      log.warn(
          "The MBean {}:{} is missing or stale ({}). Leave that domain to queuelock.",
          DOMAIN,
          keys,
          refused.toString());
    }
  }
}
