package io.queuelock.agent.internal.control;

/** {@code io.queuelock:type=Site,kind=KIND,name="SITE"}: totals since the JVM started. */
public interface SiteMXBean {
  long getWaits();

  double getWaitSeconds();

  long getTimeouts();

  /** Whether a part of the totals was scaled up from a sample of the entries. */
  boolean isEstimated();
}
