package io.queuelock.cli.internal.events;

import java.util.List;

/**
 * Threads that one snapshot showed waiting at one place.
 *
 * @param waiter its span is the time that the snapshot stands for, and its weight the threads
 * @param causes in proportion
 * @param mayBeTimed false for the way back from a wait for a signal, which the agent never times
 * @param crowd is of the whole lock
 * @param part of the lock's waiters that these are, from 0 to 1
 */
public record Observation(
    Sample waiter,
    String kind,
    List<Share<Cause>> causes,
    boolean mayBeTimed,
    Crowd crowd,
    double part) {

  /**
   * The threads that use one lock.
   *
   * @param sites at which they wait
   * @param running how many of them use a CPU, or are ready to
   * @param busy how many of them neither wait for this lock nor are idle
   */
  public record Crowd(List<String> sites, double running, double busy) {}
}
