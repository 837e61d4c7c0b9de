package io.queuelock.agent.internal;

import io.queuelock.agent.internal.control.Controls;
import io.queuelock.agent.internal.gate.Monitors;
import io.queuelock.agent.internal.options.AgentOptions;
import io.queuelock.agent.internal.options.SiteRule;
import io.queuelock.jfr.internal.measure.Profiler;
import org.slf4j.Logger;

/** Puts new options into effect in every part of the agent. */
record Switcher(
    Monitors monitors,
    SwitchableLocks locks,
    KnownSites sites,
    WarmUp warmUp,
    RunningAgent facts,
    Profiler profiler,
    Logger log)
    implements Controls.Target {
  @Override
  public void switchTo(AgentOptions next, String by) {
    String previous = facts.options.describeLive();
    SiteSettings settings = new SiteSettings(next);
    // All that can fail comes first, so that a failure changes nothing.
    settings.inUse().forEach(warmUp::contend);
    profiler.switchSettings(
        previous,
        next.describeLive(),
        by,
        () -> {
          monitors.switchTo(settings.forGates());
          locks.switchTo(settings);
          facts.options = next;
        });
    log.info("switched to {} by {}; it was {}", next.describeLive(), by, previous);
  }

  @Override
  public boolean knowsSiteOf(SiteRule rule) {
    return sites.haveOneFor(rule);
  }
}
