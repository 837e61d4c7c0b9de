package io.queuelock.agent.internal.control;

/** {@code io.queuelock:type=Site,kind=KIND,name="SITE"}: totals since the JVM started. */
public interface SiteMXBean {
  long getWaits();

  double getWaitSeconds();

  long getTimeouts();

  /** Whether only a sample of the entries was timed at some time, so that waits may be missing. */
  boolean isEstimated();
}
