package io.queuelock.agent.internal.control;

/** {@code io.queuelock:type=Control}. Values are spelt as in the agent's options. */
public interface ControlMXBean {
  String getLock();

  void setLock(String lock);

  String getHandoff();

  void setHandoff(String handoff);

  String getWait();

  void setWait(String policy);

  String getPatience();

  void setPatience(String patience);

  String getStall();

  void setStall(String stall);

  String getQueue();

  void setQueue(String queue);

  String getFair();

  void setFair(String fair);

  String[] getRules();

  /** Does what the command {@code set} does, and returns what that prints. */
  String set(String changes);

  /** The waits at all sites, those without an MBean too. */
  long getWaits();

  double getWaitSeconds();
}
