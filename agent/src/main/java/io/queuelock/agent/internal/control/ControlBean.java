package io.queuelock.agent.internal.control;

import io.queuelock.common.internal.options.OptionException;
import io.queuelock.common.internal.options.SiteRule;
import io.queuelock.jfr.internal.measure.SiteCounters.Count;
import io.queuelock.jfr.internal.measure.SiteTotals;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The controls as an MBean. */
record ControlBean(Controls controls, SiteTotals totals) implements ControlMXBean {
  @Override
  public String getLock() {
    return controls.current().textOf("lock");
  }

  @Override
  public void setLock(String lock) {
    setOne("lock", lock);
  }

  @Override
  public String getHandoff() {
    return controls.current().textOf("handoff");
  }

  @Override
  public void setHandoff(String handoff) {
    setOne("handoff", handoff);
  }

  @Override
  public String getWait() {
    return controls.current().textOf("wait");
  }

  @Override
  public void setWait(String policy) {
    setOne("wait", policy);
  }

  @Override
  public String getPatience() {
    return controls.current().textOf("patience");
  }

  @Override
  public void setPatience(String patience) {
    setOne("patience", patience);
  }

  @Override
  public String getStall() {
    return controls.current().textOf("stall");
  }

  @Override
  public void setStall(String stall) {
    setOne("stall", stall);
  }

  @Override
  public String getQueue() {
    return controls.current().textOf("queue");
  }

  @Override
  public void setQueue(String queue) {
    setOne("queue", queue);
  }

  @Override
  public String getFair() {
    return controls.current().textOf("fair");
  }

  @Override
  public void setFair(String fair) {
    setOne("fair", fair);
  }

  @Override
  public String[] getRules() {
    return controls.current().rules().all().stream().map(SiteRule::toString).toArray(String[]::new);
  }

  private void setOne(String key, @Nullable String value) {
    if (value == null || value.contains(",")) {
      throw new IllegalArgumentException(
          key + " takes one value, not \"" + value + "\"; use the operation set for several");
    }
    set(key + "=" + value);
  }

  @Override
  public String set(@Nullable String changes) {
    try {
      return String.join("\n", controls.set(Objects.toString(changes, ""), "JMX"));
    } catch (OptionException mistake) {
      // No cause, since a console lacks the agent's classes.
      throw new IllegalArgumentException(mistake.getMessage());
    }
  }

  @Override
  public long getWaits() {
    return totals.sum(Count.WAITS);
  }

  @Override
  public double getWaitSeconds() {
    return totals.sum(Count.WAIT_TIME) / 1e9;
  }
}
